# `make lint` runs the formatter's check and the linters on all code, and mypy on the tooling.
find_code = $(sort $(shell find . \( -name '.?*' -o -path ./build -o -path './$(BUILD)' \) -prune \
	-o -type f \( $(1) \) -printf '%P\n'))
C_CODE = $(call find_code,-name '*.[ch]')
SHELL_CODE = .ci/run $(call find_code,-name '*.sh' -o -name '*.sbatch')
PYTHON_CODE = $(call find_code,-name '*.py')

.PHONY: lint lint-format lint-includes lint-shell lint-python lint-c format
lint: lint-format lint-includes lint-shell lint-python lint-c

lint-format:
	clang-format --dry-run --Werror $(C_CODE)

lint-includes:
	$(PYTHON) -B scripts/check_includes.py

lint-shell:
	shellcheck --external-sources $(SHELL_CODE)

lint-python:
	flake8 --max-line-length 100 $(PYTHON_CODE)
	mypy --strict --cache-dir $(BUILD)/mypy $(filter-out tests/%,$(PYTHON_CODE))

lint-c:
	printf '%s\n' $(filter %.c,$(C_CODE)) | xargs -P "$$(nproc)" -I FILE \
		clang-tidy --quiet FILE -- -std=c11 -fno-caret-diagnostics $(INCLUDES) $(MPI_INCLUDES)

format:
	clang-format -i $(C_CODE)
