# The Python package, put together in $(BUILD)/python for its tests and its benchmark.
PYTHON ?= /usr/bin/python3
PYTHON_PACKAGE = $(BUILD)/python/wcmst

# A library with the address sanitizer needs its runtime loaded before Python's own code.
sanitizer_runtime = $(if $(findstring -fsanitize=address,$(CFLAGS)),ASAN_OPTIONS=detect_leaks=0 \
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)")
WITH_PACKAGE = WCMST_BUILD=$(BUILD) PYTHONPATH=$(abspath $(BUILD)/python) $(sanitizer_runtime)

$(PYTHON_PACKAGE)/libwcmst.so: $(SHARED_LIBRARY) $(wildcard lib/python/wcmst/*.py)
	$(RM) -r $(@D)
	mkdir -p $(@D)
	cp $(filter %.py,$^) $(@D)
	cp $< $@

.PHONY: test-python bench-python check-pip
test: test-python
test-python: $(PYTHON_PACKAGE)/libwcmst.so all
	$(WITH_PACKAGE) $(PYTHON) -B -m pytest --quiet -p no:cacheprovider tests/python $(PYTEST_ARGS)

bench-python: $(PYTHON_PACKAGE)/libwcmst.so
	@$(WITH_PACKAGE) $(PYTHON) -B bench/python_package.py $(BENCH_ARGS)

bench-smoke: bench-python-smoke
.PHONY: bench-python-smoke
bench-python-smoke: $(PYTHON_PACKAGE)/libwcmst.so
	$(WITH_PACKAGE) $(PYTHON) -B bench/python_package.py --edges 2000 > $(BUILD)/bench-python.md

check-install: check-pip
check-pip:
	PYTHON=$(PYTHON) tests/python/install.sh
