"""Times, weights and money as people read them."""

from vrsp_desktop.language import tr

DAY_MINUTES = 1440


def clock_text(minutes: float) -> str:
    """`08:30`, or `+1 09:00` for tomorrow."""
    days, rest = divmod(round(minutes), DAY_MINUTES)
    clock = f"{rest // 60:02}:{rest % 60:02}"
    return f"{days:+} {clock}" if days else clock


def duration_text(minutes: float) -> str:
    """`40 min` or `2 h 05 min`. Any time at all is at least a minute."""
    hours, rest = divmod(max(round(minutes), minutes > 0), 60)
    if hours:
        return tr("{hours} h {minutes} min", hours=hours, minutes=f"{rest:02}")
    return tr("{minutes} min", minutes=rest)


def number_text(value: float, decimals: int = 3) -> str:
    """With thousands separators and no trailing zeros."""
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


CURRENCIES_WITHOUT_CENTS = ("KRW", "JPY")
_CURRENCY_SIGNS = {"KRW": "₩", "USD": "$", "EUR": "€", "GBP": "£", "JPY": "¥"}


def money_text(amount: float, currency: str = "") -> str:
    """`₩61,988,000`, or `1,200.50 CHF` for a currency with no sign of its own."""
    rounded = round(amount, 0 if currency in CURRENCIES_WITHOUT_CENTS else 2)
    digits = f"{abs(rounded):,.2f}".removesuffix(".00")
    minus = "−" if rounded < 0 else ""
    if currency in _CURRENCY_SIGNS:
        return f"{minus}{_CURRENCY_SIGNS[currency]}{digits}"
    return f"{minus}{digits} {currency}".rstrip()
