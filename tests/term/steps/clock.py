"""Time passes, with the site running or asleep."""

from hypothesis import strategies as st

from problems.models import Work
from problems.teaching.work.clock import settle
from tests.cast import DAY, MINUTE, fresh
from tests.term.people import HOUR
from tests.term.steps.choices import step


class TheClock:
    @step(time=st.sampled_from([2 * HOUR, 2 * DAY, 20 * MINUTE]))
    def time_passes(self, time):
        end = self.clock.now + time
        openings = Work.objects.values_list("assignment__opens_at", "sitting_from")
        for moment in sorted({end, *(t for pair in openings for t in pair if t and self.clock.now < t < end)}):
            self.watcher.time_passes(moment - self.clock.now)

    @step()
    def the_laptop_sleeps(self):
        if Work.objects.filter(assignment__opens_at__gt=self.clock.now) or Work.objects.filter(
            sitting_from__gt=self.clock.now
        ):
            return  # the watcher would not see that work open
        self.clock.sleep(3 * HOUR)
        settle(Work.objects.all(), now=self.clock.now)
        for (_student, assignment), happened in self.watcher.look().items():
            came_out = "shows key" in happened and fresh(assignment).released_at == self.clock.now
            assert not (came_out and "closes" in happened), "law 5: keys came out on waking"
