# The headline in one step: a complete graph of 400 vertices with outliers, proven on two ranks.
MPIRUN ?= mpirun --oversubscribe

.PHONY: demo
demo: all
	$(BUILD)/wcmst generate outliers -n 400 --density 1 --range 1000 --seed 1 > $(BUILD)/demo.wcmst
	OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
		$(MPIRUN) -np 2 $(BUILD)/wcmst solve $(BUILD)/demo.wcmst
