"""A built-in table was known by its kind. Now that a kind may have several, each has a name."""

from typing import Any

from django.db import migrations, models


def name_them(apps: Any, _schema_editor: Any) -> None:
    apps.get_model("problems", "VariantTable").objects.filter(owner=None).update(name=models.F("kind"))


class Migration(migrations.Migration):
    dependencies = (("problems", "0006_own_problems"),)
    operations = (migrations.RunPython(name_them, migrations.RunPython.noop),)
