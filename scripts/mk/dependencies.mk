# Before the first object is compiled, each library is tried, so that a missing one gives one line.
# A row is HEADER:FUNCTION:LIBRARY:DEBIAN PACKAGE.
DEPENDENCIES = metis.h:METIS_PartGraphRecursive:metis:libmetis-dev \
	expat.h:XML_ParserCreate:expat:libexpat1-dev \
	yajl/yajl_parse.h:yajl_alloc:yajl:libyajl-dev \
	zlib.h:crc32_z:z:zlib1g-dev

quote = '$(subst ','\'',$(1))'
# Why HEADER's FUNCTION cannot be built by COMPILER with LIBRARIES; empty if it can.
probe = $(shell scripts/probe.sh $(1) $(2) $(call quote,$(3) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)) \
	$(call quote,$(4)))
stop_if = $(if $(1),$(error $(2) ($(1)). $(3)))

# From version 5.2 on, METIS leaves GKlib to the program. And where GNU libiconv is installed, as
# with conda or Spack, its header hides glibc's. Each answer is sought once, when first used.
leaves_undefined = $(findstring undefined,$(call probe,$(1),$(2),$(CC),$(3) -lm))
find_gklib = $(if $(call leaves_undefined,metis.h,METIS_PartGraphRecursive,-lmetis),-lGKlib)
find_iconv = $(if $(call leaves_undefined,iconv.h,iconv_open,),-liconv)
METIS_LIBS ?= $(eval METIS_LIBS := $(strip -lmetis $(find_gklib)))$(METIS_LIBS)
ICONV_LIBS ?= $(eval ICONV_LIBS := $(find_iconv))$(ICONV_LIBS)

libraries_for = $(if $(filter command line,$(origin LIBS)),$(LIBS),$(if \
	$(filter metis,$(1)),$(METIS_LIBS),-l$(1)) -lm)
require = $(call stop_if,$(call probe,$(word 1,$(1)),$(word 2,$(1)),$(CC),$(call \
	libraries_for,$(word 3,$(1)))),cannot build with lib$(word 3,$(1)),Install $(word 4,$(1)) or \
	load its module; or name its folders in CPPFLAGS and LDFLAGS)

$(BUILD)/dependencies-found:
	$(foreach row,$(DEPENDENCIES),$(call require,$(subst :, ,$(row))))
	@mkdir -p $(@D) && touch $@
