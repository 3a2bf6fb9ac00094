"""A title and a chair for each used cell: what the organiser typed, and otherwise a proposal."""

from .following import CHAIR, TITLE, Following, Typed, follow
from .headings import NO_HEADINGS, Heading, Headings, headings_of

__all__ = ["CHAIR", "NO_HEADINGS", "TITLE", "Following", "Heading", "Headings", "Typed", "follow", "headings_of"]
