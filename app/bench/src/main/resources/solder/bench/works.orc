; The benchmark's five pieces of work, for Csound. Those with a one-sample loop run at ksmps 1.
sr = 48000
nchnls = 2
0dbfs = 1
giLeft ftgen 0, 0, 0, -1, "in.wav", 0, 0, 1
giRight ftgen 0, 0, 0, -1, "in.wav", 0, 0, 2
giSine ftgen 0, 0, 65536, 10, 1

opcode Source, a, i
  iTable xin
  xout table:a(phasor:a(sr / nsamp(iTable)) * nsamp(iTable) + 0.5, iTable)
endop

opcode Lowpass, a, aai
  aIn, aHertz, iQ xin
  aW = tan(aHertz * ($M_PI / sr))
  aHigh = iQ / ((aW * iQ + 1) * aW + iQ)
  aLow = aW * aW * aHigh
  aOne init 1
  xout biquada(aIn, aLow, 2 * aLow, aLow, aOne, 2 * (aLow - aHigh), 2 * (aLow + aHigh) - 1)
endop

opcode Limit, k, kiiii
  kIn, iThreshold, iKnee, iAttack, iRelease xin
  kGain init 0
  kOver = dbamp(abs(kIn) + 1e-20) - iThreshold
  kWanted = kOver <= -iKnee / 2 ? 0 : (kOver >= iKnee / 2 ? -kOver : -(kOver + iKnee / 2) * (kOver + iKnee / 2) / (2 * iKnee))
  kGain = kWanted + (kWanted <= kGain ? iAttack : iRelease) * (kGain - kWanted)
  xout kIn * ampdb(kGain)
endop

#define STAGE(LOWEST) #
  kAlpha = tan(kSweep * ($LOWEST * $M_PI / sr) - $M_PI_4)
  aWet biquad aWet, kAlpha, 1, 0, 1, kAlpha, 0
#

instr phaser
  aIn Source (p4 == 1 ? giLeft : giRight)
  aWet init 0
  kSweep = 50.5 + poscil:k(49.5, 0.5, giSine, (p4 - 1) / 4)
  aWet = aIn + 0.5 * aWet
  $STAGE(16)
  $STAGE(33)
  $STAGE(48)
  $STAGE(98)
  $STAGE(160)
  $STAGE(220)
  outch p4, 0.5 * (aIn + aWet)
endin

instr follower
  aIn Source (p4 == 1 ? giLeft : giRight)
  iBoost = ampdb(24)
  iAttack = exp(log(0.367) / (0.025 * sr))
  iRelease = exp(log(0.367) / (0.05 * sr))
  aHertz init 0
  kPower init 0
  kFrame = 0
  while kFrame < ksmps do
    kSquare = aIn[kFrame] * aIn[kFrame] * iBoost
    kPower = min(1, (kSquare > kPower ? iAttack : iRelease) * (kPower - kSquare) + kSquare)
    aHertz[kFrame] = kPower < 0.04 ? 100 : 100 + 4900 * sqrt(kPower)
    kFrame += 1
  od
  outch p4, Lowpass(aIn, aHertz, 5)
endin

instr limiter
  aIn Source (p4 == 1 ? giLeft : giRight)
  iW = tan($M_PI * 600 / sr)
  iHigh = 6 / ((iW * 6 + 1) * iW + 6)
  iLow = iW * iW * iHigh
  iRelease = exp(-log(9) / (0.2 * sr))
  iDrive = ampdb(18) * iLow
  kY1 init 0
  kY2 init 0
  kFed = k(biquad(aIn, iDrive, 2 * iDrive, iDrive, 1, 0, 0))
  kY Limit kFed - 2 * (iLow - iHigh) * kY1 - (2 * (iLow + iHigh) - 1) * kY2, 0, 6, exp(-log(9) / (0.002 * sr)), iRelease
  kY2 = kY1
  kY1 = kY
  outch p4, upsamp(limit(Limit(kY, 3, 3, 0, iRelease), -2, 2))
endin

opcode Bands, a, ai
  aIn, iBand xin
  iAngle = 2 * $M_PI * 100 * 1.8 ^ iBand / sr
  iA = 10 ^ (3 / 40)
  iK = sin(iAngle) / 4
  aOut biquad aIn, 1 + iK * iA, -2 * cos(iAngle), 1 - iK * iA, 1 + iK / iA, -2 * cos(iAngle), 1 - iK / iA
  if iBand < 7 then
    aOut Bands aOut, iBand + 1
  endif
  xout aOut
endop

instr biquads
  aIn Source (p4 == 1 ? giLeft : giRight)
  outch p4, Bands(aIn, 0)
endin

instr voices
  aSweep = 2200 + poscil:a(1800, 0.25 + (p4 - 1) / 64, giSine)
  outch 1, Lowpass(poscil:a(1, 75 + 25 * p4, giSine), aSweep, 2) * (ampdb(-6) / 64)
endin
