"""The results of an irritation and sensitization study as passages, and the phrases that its sentences quote.

Each `told.` fact is whole sentences, and is empty where there is nothing to tell.
"""

from beanalysis.core.exhibits import Facts
from beanalysis.kinds.common.write_up.outcomes import verdict_of_study
from beanalysis.kinds.irritation.spec import IrritationAnalysis
from beanalysis.kinds.irritation.write_up import challenge, induction, safety, subjects
from beanalysis.kinds.irritation.write_up.phrases import WORDS


def facts(analysis: IrritationAnalysis) -> Facts:
    told: Facts = {"conclusion": verdict_of_study(analysis, WORDS.say("claim"))}
    for part in (subjects, induction, challenge, safety):
        told |= part.facts(analysis)
    return told
