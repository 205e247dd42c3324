"""The product's only rounding."""

from decimal import ROUND_HALF_UP, Context, Decimal

_CONTEXT = Context(prec=200, rounding=ROUND_HALF_UP)


def rounded(value: float, digits: int, scale: int = 0) -> Decimal:
    """Half away from zero on the shortest decimal form, as SAS rounds, after multiplying by 10**scale. Never −0."""
    exact = Decimal(repr(float(value))).scaleb(scale)
    result = exact.quantize(Decimal(1).scaleb(-digits), context=_CONTEXT)
    return result if result else abs(result)
