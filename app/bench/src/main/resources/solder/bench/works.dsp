// The benchmark's pieces of work, for Faust. The file that includes this one says how sine, tanPi, toDb and
// fromDb are computed.
import("stdfaust.lib");

cycles(hz) = (+(hz / ma.SR) : ma.frac) ~ _ : mem;
lowpass(hz, q) = fi.tf21(low, 2 * low, low, 2 * (low - high), 2 * (low + high) - 1)
with {
    w = tanPi(hz / ma.SR);
    high = q / (w * w * q + w + q);
    low = w * w * high;
};

phaser = par(c, 2, side(c))
with {
    depth = nentry("depth", 100, -99, 1e4, 0.01) / 200;
    floorHz(i) = ba.take(i + 1, (16, 33, 48, 98, 160, 220));
    sweep(c) = 0.5 + 0.5 * sine(ma.frac(cycles(nentry("rate", 0.5, -99, 1e4, 0.01)) + 0.25 * c));
    allpass(a, x) = (a * x + x' - a * _) ~ _;
    stages(c) = seq(i, 6, allpass(alpha(floorHz(i) * (1 + 99 * sweep(c)) / ma.SR)));
    side(c, x) = (1 - depth) * x + depth * (x : (+ : stages(c)) ~ *(nentry("intensity", 50, -99, 1e4, 0.01) / 100));
};

follower = par(c, 2, side)
with {
    pole(ms) = exp(log(0.367) / (ms * ma.SR / 1000));
    track(e, u) = min(1, select2(u > e, pole(nentry("release", 50, -99, 1e4, 0.01)), pole(nentry("attack", 25, -99, 1e4, 0.01))) * (e - u) + u);
    level = *(ba.db2linear(nentry("pregain", 12, -99, 1e4, 0.01))) : ^(2) : (track ~ _) : sqrt;
    hertz(e) = 100 + 4900 * e * (e >= nentry("threshold", 0.2, -99, 1e4, 0.01));
    side(x) = x : lowpass(hertz(level(x)), nentry("q", 5, -99, 1e4, 0.01));
};

limiter = par(c, 2, *(ba.db2linear(nentry("drive", 18, -99, 1e4, 0.01))) : core : limit(3, 3, 0, pole(0.2)) : max(-2) : min(2))
with {
    pole(seconds) = exp(0 - log(9) / (ma.SR * seconds));
    limit(threshold, knee, attack, release, x) = x * fromDb(wanted : (smooth ~ _))
    with {
        over = toDb(max(1e-20, abs(x))) - threshold;
        wanted = select2(over > knee / 2, 0 - max(0, over + knee / 2) ^ 2 / (2 * knee), 0 - over);
        smooth(g, aim) = aim + select2(aim <= g, release, attack) * (g - aim);
    };
    q = nentry("q", 6, -99, 1e4, 0.01);
    w = tanPi(nentry("frequency", 600, -99, 1e4, 0.01) / ma.SR);
    high = q / (w * w * q + w + q);
    low = w * w * high;
    step(x, y) = low * (x + 2 * x' + x'') - 2 * (low - high) * y - (2 * (low + high) - 1) * y' : limit(0, 6, pole(0.002), pole(0.2));
    core(x) = step(x) ~ _;
};

biquads = par(c, 2, seq(i, 8, band(nentry("f%i", 100 * 1.8 ^ i, -99, 1e4, 0.01), nentry("q", 2, -99, 1e4, 0.01), nentry("gain", 3, -99, 1e4, 0.01))))
with {
    band(hz, q, db) = fi.tf2((1 + k * a) / a0, m / a0, (1 - k * a) / a0, m / a0, (1 - k / a) / a0)
    with {
        a = 10 ^ (db / 40);
        k = sin(2 * ma.PI * hz / ma.SR) / (2 * q);
        m = -2 * cos(2 * ma.PI * hz / ma.SR);
        a0 = 1 + k / a;
    };
};

chorus(l, r) = par(i, 3, voice(i)) : spread
with {
    angle = nentry("mix", 50, -99, 1e4, 0.01) / 100 * ma.PI / 2;
    phase = cycles(nentry("rate", 0.4, -99, 1e4, 0.01));
    frames(i) = (17.5 + 0.125 * nentry("depth", 30, -99, 1e4, 0.01) * sine(ma.frac(phase + i / 3))) * ma.SR / 1000;
    voice(i) = (l + r) / 2 : de.fdelay3(8192, frames(i));
    spread(a, b, c) = cos(angle) * l + sin(angle) * (0.8 * a + 0.55 * b), cos(angle) * r + sin(angle) * (0.55 * b + 0.8 * c);
};

// Not the same reverb, but the one that a user of Faust would reach for: eight lines too, and no modulation.
hall(l, r) = l, r : re.zita_rev1_stereo(20, 200, 6000, 1.2 * decay, decay, 48000) : *(mix) + (1 - mix) * l, *(mix) + (1 - mix) * r
with {
    decay = nentry("decay", 2.4, -99, 1e4, 0.01);
    mix = nentry("mix", 30, -99, 1e4, 0.01) / 100;
};

// The library's own resonators, which have other zeros than Solder's.
modal = par(c, 2, _ <: par(i, 64, pm.modeFilter(100 + 137 * i, 1, 0.1)) :> _);
voices = sum(i, 64, voice(i)) / 64
with {
    sweep(i) = 2200 + 1800 * sine(cycles(nentry("rate%i", 0.25 + i / 64, -99, 1e4, 0.01)));
    voice(i) = sine(cycles(nentry("pitch%i", 100 + 25 * i, -99, 1e4, 0.01))) : lowpass(sweep(i), nentry("q", 2, -99, 1e4, 0.01)) : *(ba.db2linear(nentry("gain", -6, -99, 1e4, 0.01)));
};
