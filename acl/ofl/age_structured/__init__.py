"""An age-structured assessment, projected from its numbers at age."""

from acl.ofl.age_structured.method import AgeStructured

__all__ = ["AgeStructured"]
