"""A teacher's own conventions and pictures, instructions, and how a student's row was found."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("problems", "0005_task_digits"),
    ]

    operations = [
        migrations.CreateModel(
            name="Picture",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("address", models.TextField()),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="varianttable",
            name="one_built_in_table_a_kind",
        ),
        migrations.AddField(
            model_name="assignment",
            name="instructions",
            field=models.TextField(blank=True, max_length=4000, verbose_name="Instructions for the students"),
        ),
        migrations.AddField(
            model_name="issuedproblem",
            name="found_by",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="scheme",
            name="picture",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="varianttable",
            name="conventions",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="varianttable",
            name="name",
            field=models.CharField(blank=True, max_length=40),
        ),
        migrations.AlterField(
            model_name="assignment",
            name="allotment",
            field=models.CharField(
                choices=[
                    ("distinct", "Chosen so that no two students can copy"),
                    ("booklet", "By the booklet's own rule"),
                    ("record-book", "The last digits of the record-book number"),
                    ("list", "The variant in the class list"),
                    ("by-hand", "I will type them in"),
                ],
                default="distinct",
                max_length=12,
                verbose_name="Variants",
            ),
        ),
        migrations.AddConstraint(
            model_name="varianttable",
            constraint=models.UniqueConstraint(
                condition=models.Q(("owner", None)), fields=("kind", "name"), name="one_built_in_table_a_name"
            ),
        ),
    ]
