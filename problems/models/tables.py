"""Steels, size series, variant tables and their schemes. A row with no owner is built in, and everyone's to read."""

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from problems.models.people import Group, Teacher


def built_in_or_of(teacher: Teacher | None) -> models.Q:
    return models.Q(owner=None) | models.Q(owner=teacher)


class Steel(models.Model):
    """Stresses are in MPa and E in GPa, as handbooks print them."""

    owner = models.ForeignKey(Teacher, models.CASCADE, null=True, related_name="steels")
    grade = models.CharField(_("Grade"), max_length=40)
    alloy = models.BooleanField(_("Alloy steel"), default=False)
    sigma_y = models.FloatField(null=True)
    sigma_u_min = models.FloatField(null=True)
    sigma_u_max = models.FloatField(null=True)
    tau_y = models.FloatField()
    E = models.FloatField(null=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.grade


class SizeSeries(models.Model):
    """A teacher's own. The standard series are part of the solver."""

    owner = models.ForeignKey(Teacher, models.CASCADE, related_name="series")
    name = models.CharField(_("Name"), max_length=60)
    millimetres = models.JSONField()

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("owner", "name"), name="one_series_a_name"),)

    def __str__(self) -> str:
        return self.name


class VariantTableQuerySet(models.QuerySet["VariantTable"]):
    def of(self, teacher: Teacher) -> "VariantTableQuerySet":
        """Returns the problems that a teacher may use, with a colleague's table that is set for one of the teacher's
        groups.
        """
        shared = VariantTable.objects.filter(tasks__assignment__groups__in=Group.objects.of(teacher))
        return self.filter(built_in_or_of(teacher) | models.Q(pk__in=shared))


class VariantTable(models.Model):
    owner = models.ForeignKey(Teacher, models.PROTECT, null=True, related_name="tables")
    name = models.CharField(max_length=40, blank=True)  # of a built-in one: its file's, by which commands know it
    kind = models.CharField(max_length=40)
    title = models.CharField(_("Title"), max_length=200)
    note = models.TextField(_("Note"), blank=True, max_length=2000)
    title_en = models.CharField(max_length=200, blank=True)  # the built-in ones have both languages
    note_en = models.TextField(blank=True)
    digits = models.PositiveSmallIntegerField()  # of a code; 0 for a plain list of numbered variants
    columns = models.JSONField()  # see problems.variants.columns.Column
    conventions = models.JSONField(default=dict)  # see problems.variants.conventions

    objects = VariantTableQuerySet.as_manager()

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(
                fields=("kind", "name"), condition=models.Q(owner=None), name="one_built_in_table_a_name"
            ),
        )

    def __str__(self) -> str:
        return self.title_en if get_language() == "en" and self.title_en else self.title

    @property
    def shown_note(self) -> str:
        return self.note_en if get_language() == "en" and self.note_en else self.note


class Scheme(models.Model):
    table = models.ForeignKey(VariantTable, models.CASCADE, related_name="schemes")
    name = models.CharField(max_length=20)
    layout = models.JSONField()  # the kind's givens, with "=M1" where a column's value goes
    picture = models.CharField(max_length=64, blank=True)  # the digest of the teacher's own

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("table", "name"), name="one_scheme_a_name"),)

    def __str__(self) -> str:
        return self.name


class Picture(models.Model):
    """It is in the database, so that backups hold it and machines need no shared disk."""

    digest = models.CharField(max_length=64, unique=True)
    address = models.TextField()  # data:image/png;base64,…

    def __str__(self) -> str:
        return self.digest
