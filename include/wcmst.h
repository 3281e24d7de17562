/* libwcmst: exact weight-constrained minimum spanning trees. */
#ifndef WCMST_H
#define WCMST_H

#define WCMST_VERSION "1.0.0"

#endif
