"""A row of cards, each with one figure."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from core.report.blocks import KeyFigure
from gui.widgets.basics import column, label, row, tooltip

_MOST_CARDS = 5


class _Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("tone", "card")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.lines = label(tone="muted"), label(size=1.45, bold=True), label(tone="muted", size=0.9)
        layout = column(*self.lines, owner=self)
        layout.setSpacing(0)
        layout.setContentsMargins(10, 5, 4, 5)


class KeyFigureCards(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figures: Sequence[KeyFigure] = ()
        self._cards = [_Card() for _ in range(_MOST_CARDS)]
        row(*self._cards, owner=self).setContentsMargins(0, 0, 0, 0)

    def present(self, figures: Sequence[KeyFigure]) -> None:
        self.figures = figures
        for at, card in enumerate(self._cards):
            card.setVisible(at < len(figures))
        for card, figure in zip(self._cards, figures, strict=False):
            card.setToolTip(tooltip("\n".join(figure)))
            for line, text in zip(card.lines, figure, strict=True):
                line.setText(text)
