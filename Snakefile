# Builds results/ from the families in integrals/ and the settings in config/config.yaml.
# The rules ship with ambre: derive, reduce, verify, evaluate, export, tables, scan and plot.
from ambre.workflow import RULES


include: RULES


rule all:
    input:
        CATALOGUE,
