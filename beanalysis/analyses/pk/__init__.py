"""Pharmacokinetic studies."""
