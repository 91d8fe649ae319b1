# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""The figures of `analyze`, on signals whose answer is known."""

import numpy as np
from bench import (RATE, absent, analyze, band_rms, db, equal, gain, near, noise, report, rms,
                   run_tests, sine, times, write)

HARMONICS_DB = {2: -70, 3: -64, 5: -90}


def distorted(hz, t, rate=RATE):
    """Returns a tone of half scale, and the THD of its harmonics, or None if there are none."""
    parts = {k: gain(level) for k, level in HARMONICS_DB.items()
             if k * hz <= 20000 and k * hz < rate / 2}
    x = sine(hz, t, 0.5) + sum(sine(k * hz, t, 0.5 * a, k) for k, a in parts.items())
    return x, db(np.linalg.norm(list(parts.values()))) if parts else None


def check_tone(figures, hz, thd, rest=0.0, dc=0.0):
    """`rest` is the RMS in the band of all but the tone and its harmonics."""
    tone = 0.5 / np.sqrt(2)
    extra = np.hypot(0 if thd is None else gain(thd), rest / tone)
    near(figures, 0.001, frequency=hz)
    near(figures, 0.01, rms=db(np.hypot(tone * np.hypot(1, extra), dc)))
    near(figures, 0.1, thd_n=db(extra))
    if thd is None:
        absent(figures, "thd")
    else:
        near(figures, 0.1, thd=thd)
    absent(figures, "imd")


def test_tones_between_bins_across_the_band_at_any_rate():
    for rate in 8000, 44100, 48000, 96001, 384000:
        for hz in 20, 23.456, 100.4, 997.123, 3333.3, 9999.9, 15000.25, 20000:
            if hz < 0.45 * rate and (rate < 90000 or hz in (20, 997.123, 20000)):
                t = times(3, rate)
                x, thd = distorted(hz, t, rate)
                hiss = noise(t, -80)
                figures = analyze(x + hiss, rate)
                check_tone(figures, hz, thd, band_rms(hiss, rate=rate))
                near(figures, 0.01, peak=db(np.abs(x + hiss).max()))


def test_each_harmonic_has_its_level():
    harmonics = analyze(distorted(1000, times())[0])["harmonics"]
    equal(len(harmonics), 19)
    for order, level in enumerate(harmonics, 2):
        assert abs(level - HARMONICS_DB[order]) < 0.01 if order in HARMONICS_DB else level < -145


def test_a_square_wave_has_the_distortion_of_its_series():
    t = times()
    orders = np.arange(1, 100, 2)
    figures = analyze(sum(sine(250 * k, t, 0.5 / k, 0) for k in orders[orders < 96]))
    near(figures, 0.01, thd=db(np.linalg.norm(1 / orders[(orders > 1) & (orders <= 80)])))


def test_the_floor_is_under_145_db():
    for rate in 44100, 48000, 192000:
        for hz in 20, 997.123, 1000, 19999.5:
            for dc in 0, 0.1:
                figures = analyze(sine(hz, times(2, rate), 0.89) + dc, rate)
                assert figures["thd_n"] < -145, (rate, hz, dc, figures["thd_n"])
    t = times()
    assert analyze(sine(60, t, 0.72) + sine(7000, t, 0.18))["imd"] < -145
    assert analyze(sine(19000, t, 0.45) + sine(20000, t, 0.45))["imd"] < -145


def test_a_tone_that_drifts_by_100_ppm():
    for seconds in 2, 10:
        t = times(seconds)
        warped = t + 100e-6 * (t - seconds / 2) ** 2 / (2 * seconds)
        for hz in 20, 1000, 6000, 19000:
            x, thd = distorted(hz, warped)
            hiss = noise(t, -110)
            check_tone(analyze(x + hiss), hz, thd, band_rms(hiss))
        assert analyze(sine(19000, warped, 0.9))["thd_n"] < -145


def test_hum_is_noise_and_no_distortion():
    t = times()
    for hz in 30, 80, 997, 12000:
        for level in -60, -26:
            hum = sine(50, t, gain(level)) + sine(130, t, gain(level - 10))
            x, thd = distorted(hz, t)
            figures = analyze(x + hum)
            check_tone(figures, hz, thd, rms(hum))
            near(figures, 0.01, noise=db(rms(hum)))


def test_dc_is_neither_noise_nor_distortion():
    for hz in 20, 1000:
        x, thd = distorted(hz, times())
        figures = analyze(x - 0.25)
        check_tone(figures, hz, thd, dc=0.25)
        near(figures, 1e-7, dc=-0.25)


def test_silence_and_fades_before_and_after_are_left_out():
    t = times(9)
    for hz in 20, 997:
        x, thd = distorted(hz, t)
        for fade in 1e-6, 0.02, 1:
            envelope = np.clip(np.minimum(t - 1.234, 6.01 - t) / fade, 0, 1)
            hiss = noise(t, -100)
            figures = analyze(x * envelope + hiss)
            check_tone(figures, hz, thd, band_rms(hiss))
            assert 1.234 < figures["start"] < figures["end"] < 6.01
            assert analyze(sine(hz, t, 0.9) * envelope)["thd_n"] < -145, (hz, fade)


def test_a_short_tone_is_enough():
    for hz, seconds in (20, 1), (1000, 0.25):
        x, thd = distorted(hz, times(seconds))
        check_tone(analyze(x), hz, thd)


def test_noise_under_a_tone_is_weighted_as_iec_61672_says():
    t = times()
    for hz, weight in (31.623, -39.4), (100, -19.1), (1995.3, 1.2), (15849, -6.6):
        figures = analyze(sine(777, t, 0.5) + sine(hz, t, 0.001))
        near(figures, 0.06, noise_a=db(0.001 / np.sqrt(2)) + weight)


def test_weak_harmonics_are_told_from_the_noise_under_them():
    t = times(10)
    hiss = noise(t, -70)
    figures = analyze(sine(100, t, 0.5) + sine(300, t, 0.5 * gain(-64)) + hiss)
    near(figures, 0.1, thd=-64, noise=db(band_rms(hiss)))


def test_smpte_and_din_give_the_depth_of_modulation():
    for rate in 44100, 96000:
        t = times(3, rate)
        for name, low, high in ("SMPTE", 60, 7000), ("DIN", 250, 8000):
            envelope = 1 + sine(low, t, 0.003) + sine(2 * low, t, 0.004)
            x = sine(low, t, 0.6) + envelope * sine(high, t, 0.15) + noise(t, -100)
            figures = analyze(x, rate)
            equal(figures["pair"], name)
            near(figures, 0.1, imd=db(0.005))
            near(figures, 0.001, frequency=low, upper_frequency=high)
            absent(figures, "thd", "thd_n", "harmonics")


def test_a_standard_pair_is_known_whatever_a_device_does_to_its_balance():
    t = times()
    for name, low, high in ("SMPTE", 60, 7000), ("DIN", 250, 8000):
        for tilt_db in -10, 0, 20, 35:
            low_tone = sine(low, t, 0.2) + sine(3 * low, t, 0.02)
            x = low_tone + (1 + sine(low, t, 0.01)) * sine(high, t, 0.2 * gain(-tilt_db))
            figures = analyze(x + noise(t, -120))
            equal(figures["pair"], name)
            near(figures, 0.1, imd=db(0.01))
        saw = sum(sine(k * low, t, 0.3 / k) for k in range(1, 20000 // low))
        absent(analyze(saw), "imd")
        absent(analyze(sine(low, t, 0.5) + sine(high, t, 0.5 * gain(-60))), "imd")


def test_ccif_gives_the_products_of_a_polynomial():
    t = times(3, 192000)
    a, square, cube = 0.4, 1e-3, 2e-3
    x = sine(19000, t, a) + sine(20000, t, a)
    figures = analyze(x + square * x ** 2 + cube * x ** 3, 192000)
    equal(figures["pair"], "CCIF")
    near(figures, 0.1, imd=db(np.hypot(square * a ** 2, 1.5 * cube * a ** 3) / (2 * a)))


def melody(t):
    x = np.zeros_like(t)
    for i, note in enumerate([0, 4, 7, 12, 7, 4, 2, -1]):
        since = np.maximum(t - 0.6 * i, 0)
        x += sum(sine(220 * k * 2 ** (note / 12), since, 0.2 / k ** 2, 0) for k in (1, 2, 3)) \
            * np.exp(-3 * since)
    return x


def test_noise_and_music_get_levels_and_bands_and_no_distortion():
    t = times(5)
    brown = np.fft.irfft(np.fft.rfft(noise(t, 20)) / np.maximum(np.arange(len(t) // 2 + 1), 100))
    chord = sum(sine(hz, t, 0.2) for hz in (261.63, 329.63, 392))
    sweep = 0.5 * np.sin(2 * np.pi * 100 * 1.1 * np.exp(t / 1.1))
    for x in noise(t, -20), brown, melody(t), chord, sweep, sine(440, t, 0.5) * np.exp(-t):
        figures = analyze(x)
        absent(figures, "frequency", "thd", "thd_n", "harmonics", "imd")
        near(figures, 0.01, rms=db(rms(x)), peak=db(np.abs(x).max()))


def test_bands_hold_the_power_between_their_edges():
    x = np.concatenate([melody(times(5)) + noise(times(5), -50), noise(times(0.1), -20)])
    bands = analyze(x)["bands"]
    equal([bands[i]["frequency"] for i in (0, 2, 17, 30)], [20, 31.5, 1000, 20000])
    padded = 2 * np.pad(x, (0, 3 * len(x)))  # Of the same RMS, and its ends do not meet
    for i, band in enumerate(bands[9:], 9):
        centre = 10 ** (1.3 + i / 10)
        near(band, 0.1, level=db(band_rms(padded, centre / 10 ** 0.05, centre * 10 ** 0.05)))
    near(analyze(sine(1000, times(), 0.5))["bands"][17], 0.01, level=db(0.5 / np.sqrt(2)))


def test_correlation_shows_polarity():
    t = times(1)
    a, b = noise(t, -20), noise(t, -20, seed=2)
    for other in a, 0.1 - 0.5 * a, b, a + b:
        write(a, other)
        near(report()[0], 1e-5, correlation=np.corrcoef(a, other)[0, 1])
    write(a, 0 * a)
    absent(report()[0], "correlation")


def test_silence_has_no_figures():
    figures = analyze(np.zeros(RATE))
    absent(figures, "rms", "peak", "frequency", "thd", "noise")
    absent(analyze(np.full(RATE, 0.3)), "frequency", "thd")


run_tests(globals())
