# These hooks run the ruff that `make lint` uses, so the two always agree.
# Run `make lint` once to install it, and then `pre-commit install`.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venvs/dev/bin/ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venvs/dev/bin/ruff format --force-exclude
        language: system
        types: [python]
