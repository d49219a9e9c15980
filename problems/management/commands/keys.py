from problems.management.printing import PrintingCommand


class Command(PrintingCommand):
    help = "Print worked keys into one PDF."
    what = "key"
