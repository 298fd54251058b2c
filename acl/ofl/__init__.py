"""Overfishing limits. Each method is one file that turns its block of a stock file into replicates."""

from acl.ofl.age_structured import AgeStructured
from acl.ofl.dbsra import Dbsra
from acl.ofl.dcac import Dcac
from acl.ofl.imported import Asap, Bam, Ss3
from acl.ofl.method import OflMethod
from acl.ofl.simple import AverageCatch, FTimesBiomass
from acl.ofl.supplied import Supplied
from acl.ofl.surplus_production import SurplusProduction

METHODS: dict[str, type[OflMethod]] = {
    "dcac": Dcac,
    "dbsra": Dbsra,
    "supplied": Supplied,
    "surplus_production": SurplusProduction,
    "age_structured": AgeStructured,
    "ss3": Ss3,
    "bam": Bam,
    "asap": Asap,
    "f_times_biomass": FTimesBiomass,
    "average_catch": AverageCatch,
}
