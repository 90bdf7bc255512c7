"""The VAT of a line that has been sold, and of any of its units. Pure."""

from typing import NamedTuple

from wakdo.money import VatRate, VatShare, divide_to_nearest


class TaxedLine(NamedTuple):
    """All that a line's VAT depends on. It is stored with the line, so no later setting can change it."""

    unit_price_cents: int
    quantity: int
    rate: int
    reduced_cents: int | None = None  # of a line split between the rates: its TTC at the reduced one

    def vat(self) -> tuple[VatShare, ...]:
        """One share for each rate, the lowest rate first."""
        return self._vat_of_first(self.quantity)

    def vat_of(self, units: int, *, after: int) -> tuple[VatShare, ...]:
        """Of `units` that follow `after` others. As differences of running totals, they add up exactly."""
        before = {share.rate: share for share in self._vat_of_first(after)}
        shares = (share - before[share.rate] for share in self._vat_of_first(after + units))
        return tuple(share for share in shares if share.ttc_cents)

    def _vat_of_first(self, units: int) -> tuple[VatShare, ...]:
        ttc_cents = self.unit_price_cents * units
        if self.reduced_cents is None:
            return (VatShare.of(ttc_cents, self.rate),)
        reduced_cents = divide_to_nearest(self.reduced_cents * units, self.quantity)
        return (
            VatShare.of(reduced_cents, VatRate.REDUCED.value),
            VatShare.of(ttc_cents - reduced_cents, VatRate.FULL.value),
        )
