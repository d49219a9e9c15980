from problems.management.printing import PrintingCommand


class Command(PrintingCommand):
    help = "Print students' sheets, with no answers, into one PDF."
    what = "sheet"
