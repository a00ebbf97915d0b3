"""Cutting every word as the corrections cut theirs."""
