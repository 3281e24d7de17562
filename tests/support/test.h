/* cmocka, after the headers that it needs. */
#ifndef WCMST_TESTS_TEST_H
#define WCMST_TESTS_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#endif
