"""The explorer finds every screen of the stepper, through the key table and the key bars."""

from sattui.tui import key_table

ANSWERS = ["1 enter", "C 2 enter"]  # A prompt gets a literal, and a clause.


class Explorer:
    def __init__(self, monkey):
        self.monkey, self.app = monkey, monkey.app
        self.timeline = self.app.main.open_run.timeline
        self.found = set()  # These are the names of the classes of the screens.

    async def screens(self):
        """Open one screen, picture or side pane after another. Yield the keys that led to it."""
        for command in key_table.COMMANDS:
            name = command.keys.split()[0]
            if await self.follow(name):
                async for keys in self._screens_from(name):
                    yield keys

    async def _screens_from(self, keys):
        screen = self.app.screen
        self.found.add(type(screen).__name__)
        await self.monkey.draw()
        onward = [] if screen is self.app.main else self.monkey.offered_keys()
        yield keys
        for more in ANSWERS if screen.takes_text else onward:
            await self.follow(f"{keys} {more}")
            if type(self.app.screen).__name__ not in self.found:
                async for longer in self._screens_from(f"{keys} {more}"):
                    yield longer

    async def follow(self, keys):
        """Press `keys` at the end of the run. Tell whether they have changed the view."""
        await self.return_to_the_stepper()
        before = self._view()
        await self.monkey.press(keys)
        return self._view() != before

    async def return_to_the_stepper(self):
        """Undo whatever the monkey has done. It may even have opened another formula."""
        app = self.app
        app.main.playback.pause()
        app.main.playback.manual = False
        if app.main.open_run.timeline is not self.timeline:
            app.start(self.timeline)
        self.timeline.breakpoints.clear()
        while app.screen is not app.main:
            app.pop_screen()
        await self.monkey.press("escape e")
        while app.main.playback.long_step.busy:
            await self.monkey.draw()

    def _view(self):
        return self.app.screen, self.app.main.zoomed, self.app.main.side_name
