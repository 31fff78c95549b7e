// Faust as its library does things: a table for sines, as in os.osc, and the C library for the rest.
sine(phase) = rdtable(65537, sin(2 * ma.PI * ba.time / 65536), int(phase * 65536 + 0.5));
tanPi(u) = tan(ma.PI * u);
alpha(u) = tan(ma.PI * (u - 0.25));
toDb = ba.linear2db;
fromDb = ba.db2linear;
