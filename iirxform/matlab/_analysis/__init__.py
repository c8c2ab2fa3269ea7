"""Responses, orders, stability and plots."""
