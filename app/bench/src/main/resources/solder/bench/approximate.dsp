// Faust, given the approximations of Solder's FastMath.
sine(phase) = t + t * (1 - z) * p
with {
    t = 1 - 4 * abs(phase - 0.25 - rint(phase - 0.25));
    z = t * t;
    p = (((3.4156106208925978e-06 * z - 0.00015679508394137161) * z + 0.004524819329245382) * z - 0.07516776568091012) * z + 0.5707963266061052;
};
top(u) = u * ((0.15904528967586545 * u * u - 0.9442917554948613) * u * u + 0.7853981630499548);
bottom(u) = (0.25 - u * u) * ((0.02458773866251223 * u * u - 0.49217781965017504) * u * u + 1);
tanPi(u) = top(u) / bottom(u);
alpha(u) = (top(u) - bottom(u)) / (top(u) + bottom(u));
toDb = ffunction(float table_log(float), <cmath>, "") * (20 / log(10));
fromDb = *(log(10) / 20) : ffunction(float table_exp(float), <cmath>, "");
