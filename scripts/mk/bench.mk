# Each benchmark prints Markdown tables and leaves its charts and raw results in $(BUILD)/bench.
# BENCH_ARGS takes the script's options; BENCH_ARGS=--help lists them.
# bench-fronts needs folders of published instances there: BENCH_ARGS='FOLDER...'.
# bench-mip needs the package python3-scipy, and bench-size and bench-files the package time.
PYTHON ?= /usr/bin/python3
run_bench = WCMST_BUILD=$(BUILD) $(PYTHON) -B bench/$(1).py $(2)
BENCHMARKS = $(addprefix bench-,grid branchings mip budgets ablation size files decomposition \
	fronts certificates)

.PHONY: $(BENCHMARKS) bench-grid-quick bench-smoke
$(BENCHMARKS): bench-%: all
	@$(call run_bench,$*,$(BENCH_ARGS))

bench-grid-quick: all
	@$(call run_bench,grid,--vertices 10 100 400 --graphs 2 $(BENCH_ARGS))

# Each benchmark on a few small instances. They fail where two ways to an optimum disagree.
bench-smoke: all
	$(call run_bench,grid,--vertices 10 50 --graphs 1) > $(BUILD)/bench-smoke.md
	$(call run_bench,branchings,--max-vertices 10 --graphs 2) >> $(BUILD)/bench-smoke.md
	$(call run_bench,mip,--max-vertices 50 --cap 3) >> $(BUILD)/bench-smoke.md
	$(call run_bench,mip,--max-vertices 50 --formulation flow --tables one-budget) \
		>> $(BUILD)/bench-smoke.md
	$(call run_bench,budgets,--max-budgets 2 --graphs 1) >> $(BUILD)/bench-smoke.md
	$(call run_bench,ablation,--cases sparse --graphs 1 --cap 0.2) >> $(BUILD)/bench-smoke.md
	$(call run_bench,size,--max-edges 5000) >> $(BUILD)/bench-smoke.md
	$(call run_bench,certificates,--max-edges 5000 --max-budgets 1) >> $(BUILD)/bench-smoke.md
	$(call run_bench,files,--points 100 --lines 1000) >> $(BUILD)/bench-smoke.md
