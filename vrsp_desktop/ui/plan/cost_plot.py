"""A small plot of how the cost fell while planning ran."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from vrsp_desktop.formatting import money_text, number_text, percent_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import describe

_Align = Qt.AlignmentFlag


class CostPlot(QWidget):
    """Cost against time. It can also rise, when a better plan serves more."""

    def __init__(self) -> None:
        super().__init__()
        # Seconds and cost of each better plan.
        self.points: list[tuple[float, float]] = []
        self._now = self._span = 0.0
        self._currency = ""
        describe(self, tr("Cost against time"))
        self.setFixedHeight(self.fontMetrics().height() + 34)
        self.hide()

    def begin(self, span: float, currency: str) -> None:
        self.points, self._now, self._span, self._currency = [], 0, span, currency
        self.hide()

    def advance(self, seconds: float, cost: float | None = None) -> None:
        self._now = max(self._now, seconds)
        if cost is not None:
            self.points.append((self._now, cost))
        self.setVisible(bool(self.points))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.points:
            return
        colours = theme.colours()
        area = QRectF(self.rect()).adjusted(1, 3, -3, -self.fontMetrics().height() - 2)
        steps = self._steps(area)
        shade = QColor(colours.accent)
        shade.setAlpha(40)
        with QPainter(self) as painter:
            painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), colours.line)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(shade)
            feet = [QPointF(point.x(), area.bottom()) for point in (steps[-1], steps[0])]
            painter.drawPolygon([*steps, *feet])
            painter.setPen(QPen(colours.accent, 1.5))
            painter.drawPolyline(steps)
            painter.setPen(colours.muted)
            painter.drawText(self.rect(), _Align.AlignBottom | _Align.AlignLeft, self._caption())
            seconds = tr("{n} s", n=number_text(self._now, 1 if self._now < 10 else 0))
            painter.drawText(self.rect(), _Align.AlignBottom | _Align.AlignRight, seconds)

    def _steps(self, area: QRectF) -> list[QPointF]:
        costs = [cost for _, cost in self.points]
        high, low, span = max(costs), min(costs), max(self._span, self._now, 1e-9)
        ends = [seconds for seconds, _ in self.points[1:]] + [self._now]
        return [
            QPointF(
                area.left() + area.width() * seconds / span,
                area.top() + (area.height() - 4) * (high - cost) / (high - low or 1),
            )
            for (begin, cost), end in zip(self.points, ends, strict=True)
            for seconds in (begin, end)
        ]

    def _caption(self) -> str:
        first, last = self.points[0][1], self.points[-1][1]
        if last < first:
            return tr(
                "{share} cheaper than the first plan", share=percent_text(1 - last / first, 1)
            )
        return tr("First plan {cost}", cost=money_text(first, self._currency))
