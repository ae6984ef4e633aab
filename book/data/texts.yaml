# The five course texts, section by section, and where the book treats each part of them.
#
# key       goes in the `covers` metadata of a Markdown cell of the section's lesson
# number    the text's own, if it has one; a long section is split into parts that share it
# teach     what the lesson must not miss
# items     examples, tables and listings; `id` is an entry of reference/*.yaml and a cell tag
#
# `python -m book.backmatter LESSON` prints a lesson's share of this file.

pages:
  1-requirements:
    - 01-ideal-filters
    - 02-one-and-two-poles
    - 03-specifications
    - 04-approximation
  2-families:
    - 05-butterworth-poles
    - 06-butterworth-design
    - 07-chebyshev-polynomials
    - 08-chebyshev1
    - 09-chebyshev2
    - 10-elliptic
    - 11-choosing-a-family
  3-bands:
    - 12-scaling-and-highpass
    - 13-bandpass
    - 14-bandstop
  4-digital:
    - 15-bilinear
    - 16-digital-lowpass
    - 17-cascades
    - 18-allpass-lowpass-highpass
    - 19-allpass-bands
  5-at-work:
    - 20-speech
    - 21-ecg
    - 22-radio
    - 23-your-recording
    - 24-circuits
  6-workshop:
    - designer
    - practice
    - problems-1-theory
    - problems-2-lowpass
    - problems-3-bands

texts:
  - key: ch7
    title: '*Continuous-time filters* (chapter 7)'
    short: '*Continuous-time filters*'
    about: >-
      A textbook chapter on analog filters: the four ideal responses, four lowpass families
      designed by hand and in MATLAB, the band transformations, and 27 problems.
    sections:
      - key: ch7-opening
        title: What filters are for
        lesson: 01-ideal-filters
        teach: >-
          Removing channel noise from a signal; passband and stopband; a graphic equaliser weights
          bands where a frequency-selective filter removes them.
      - key: ch7-7.1
        number: '7.1'
        title: The four ideal responses
        lesson: 01-ideal-filters
        teach: >-
          An ideal filter has gain A (usually 1) in its passband, 0 in its stopband, and zero
          phase.
      - key: ch7-7.1.1
        number: '7.1.1'
        title: The ideal lowpass
        lesson: 01-ideal-filters
        teach: Gain A for |ω| ≤ ω_c and 0 beyond; the cut-off frequency.
      - key: ch7-7.1.2
        number: '7.1.2'
        title: The ideal highpass
        lesson: 01-ideal-filters
        teach: Its definition, and H_hp = A − H_lp.
      - key: ch7-7.1.3
        number: '7.1.3'
        title: The ideal bandpass
        lesson: 01-ideal-filters
        teach: Lower and upper cut-offs; a finite bandwidth, unlike the highpass.
      - key: ch7-7.1.4
        number: '7.1.4'
        title: The ideal bandstop, and ideal impulse responses
        lesson: 01-ideal-filters
        teach: >-
          H_bs = A − H_bp; the inverse Fourier transform gives a sinc, with sinc(x) =
          sin(πx)/(πx), and an impulse minus a sinc: both endless and non-causal.
        items:
          - {id: ch7-ex7.1, label: Example 7.1, lesson: 01-ideal-filters}
      - key: ch7-7.2
        number: '7.2'
        title: Tolerances and transition bands
        lesson: 03-specifications
        teach: >-
          The masks of all four bands; the passband limits 1 ± δp and how to bring them to a 0 dB
          peak; δs; unequal tolerances in the two passbands or two stopbands (design to the
          tighter); reading edges off a given H(s).
        items:
          - {id: ch7-ex7.2, label: Example 7.2, lesson: 03-specifications}
      - key: ch7-7.2.1
        number: '7.2.1'
        title: The cut-off frequency
        lesson: 03-specifications
        teach: >-
          Gain 0.7071 of the maximum (−3 dB); ω_p ≤ ω_c ≤ ω_s, usually; a real filter has an even
          magnitude, so positive frequencies suffice.
        items:
          - {id: ch7-ex7.3, label: Example 7.3, lesson: 03-specifications}
      - key: ch7-7.3
        number: '7.3'
        title: The lowpass prototype and its four families
        lesson: 04-approximation
        teach: >-
          A normalised lowpass (1 rad/s) serves for every filter; the four families side by side
          at one order: where each ripples, and how wide its transition is.
      - key: ch7-7.3.1
        number: '7.3.1'
        title: The Butterworth poles
        lesson: 05-butterworth-poles
        teach: >-
          |H|² = H(s)H(−s) at s = jω; 2N poles evenly spaced on the unit circle; keep the left
          half; conjugate pairs give real quadratics; the factored polynomials to order 10.
        items:
          - {id: ch7-table7.1, label: Table 7.1, lesson: 05-butterworth-poles}
          - {id: ch7-ex7.4, label: Example 7.4, lesson: 05-butterworth-poles}
          - {id: ch7-table7.2, label: Table 7.2, lesson: 05-butterworth-poles}
      - key: ch7-7.3.1.1
        number: '7.3.1.1'
        title: Designing a Butterworth lowpass
        lesson: 06-butterworth-design
        teach: >-
          The five steps: G_p and G_s, the order, the prototype, the cut-off from either the
          passband or the stopband edge, S = s/ω_c, and the check against the mask.
        items:
          - {id: ch7-ex7.5, label: Example 7.5, lesson: 06-butterworth-design}
          - {id: ch7-ex7.6, label: Example 7.6, lesson: 06-butterworth-design}
      - key: ch7-7.3.1.2
        number: '7.3.1.2'
        title: Butterworth filters in MATLAB
        lesson: 06-butterworth-design
        teach: >-
          buttord, butter, tf and freqs, with their filtlib and scipy equivalents; MATLAB meets
          the stopband edge exactly, scipy the passband edge.
        items:
          - {id: ch7-matlab-ex7.5, label: MATLAB listing for Example 7.5, lesson: 06-butterworth-design}
      - key: ch7-7.3.2
        number: '7.3.2'
        title: Why allow passband ripple
        lesson: 07-chebyshev-polynomials
        teach: Butterworth rolls off slowly; ripple in the passband buys a narrower transition.
      - key: ch7-7.3.2.1
        number: '7.3.2.1'
        title: The Chebyshev polynomials
        lesson: 07-chebyshev-polynomials
        teach: >-
          The cos and cosh forms, cosh x = cos jx, the recursion, T_0 to T_10, and the roots
          cos((2n+1)π/2N).
        items:
          - {id: ch7-table7.3, label: Table 7.3, lesson: 07-chebyshev-polynomials}
      - key: ch7-7.3.2.2
        number: '7.3.2.2'
        title: The Chebyshev I response and poles
        lesson: 08-chebyshev1
        teach: >-
          1/(1 + ε²T_N²); the gain at 0 for even and odd order and at the edge; the far stopband
          1/(ε 2^(N−1) ω^N); the poles in sinh and cosh; no finite zeros.
      - key: ch7-7.3.2.3
        number: '7.3.2.3'
        title: Designing a Chebyshev I lowpass
        lesson: 08-chebyshev1
        teach: >-
          ε = √G_p, the acosh order formula, the poles, the gain K (the text sets the dc gain to
          1, which lifts an even order above 0 dB), S = s/ω_p; order 3 against Butterworth’s 4.
        items:
          - {id: ch7-ex7.7, label: Example 7.7, lesson: 08-chebyshev1}
      - key: ch7-7.3.2.4
        number: '7.3.2.4'
        title: Chebyshev I filters in MATLAB
        lesson: 08-chebyshev1
        teach: >-
          cheb1ord and cheby1, with their filtlib and scipy equivalents; wn is the ripple edge;
          R_p = −20 log10(1 − δp).
        items:
          - {id: ch7-matlab-ex7.7, label: MATLAB listing for Example 7.7, lesson: 08-chebyshev1}
      - key: ch7-7.3.3
        number: '7.3.3'
        title: The Chebyshev II response
        lesson: 09-chebyshev2
        teach: >-
          A monotonic passband and an equiripple stopband, from T_N(ω_s/ω); normalised at the
          stopband edge; when a flat passband is worth having.
      - key: ch7-7.3.3.1
        number: '7.3.3.1'
        title: Designing a Chebyshev II lowpass
        lesson: 09-chebyshev2
        teach: >-
          ε = 1/√G_s; the same order as type I; poles as reciprocals of type I poles; zeros
          j/cos((2n+1)π/2N), one at infinity for odd order; unit dc gain; S = s/ω_s.
        items:
          - {id: ch7-ex7.8, label: Example 7.8, lesson: 09-chebyshev2}
      - key: ch7-7.3.3.2
        number: '7.3.3.2'
        title: Chebyshev II filters in MATLAB
        lesson: 09-chebyshev2
        teach: >-
          cheb2ord and cheby2, with their filtlib and scipy equivalents; passing ws or the
          returned wn gives two different filters.
        items:
          - {id: ch7-matlab-ex7.8, label: MATLAB listing for Example 7.8, lesson: 09-chebyshev2}
      - key: ch7-7.3.4
        number: '7.3.4'
        title: Elliptic filters
        lesson: 10-elliptic
        teach: >-
          1/(1 + ε²U_N²); ε = √G_p; the order from four complete elliptic integrals ψ; ψ takes the
          modulus and ellipke its square.
        items:
          - {id: ch7-ex7.9, label: Example 7.9, lesson: 10-elliptic}
      - key: ch7-7.3.4-comparison
        number: '7.3.4'
        title: The four families compared
        lesson: 11-choosing-a-family
        teach: >-
          Orders 4, 3, 3 and 2 for one specification; which band ripples and which is
          overdesigned; ripple bends the phase.
        items:
          - {id: ch7-table7.4, label: Table 7.4, lesson: 11-choosing-a-family}
      - key: ch7-7.3.4.1
        number: '7.3.4.1'
        title: Elliptic filters in MATLAB
        lesson: 10-elliptic
        teach: >-
          ellipord and ellip, with their filtlib and scipy equivalents; the stopband starts
          earlier than asked.
        items:
          - {id: ch7-matlab-ex7.9, label: MATLAB listing for Example 7.9, lesson: 10-elliptic}
      - key: ch7-7.4
        number: '7.4'
        title: Frequency transformations
        lesson: 12-scaling-and-highpass
        teach: >-
          The plan for every band: map the specification to a prototype, design it, substitute
          back.
      - key: ch7-7.4.1
        number: '7.4.1'
        title: Lowpass to highpass
        lesson: 12-scaling-and-highpass
        teach: >-
          S = ξ_p/s and ω = −ξ_p/ξ; why the change of sign is harmless; the mask turned round.
        items:
          - {id: ch7-ex7.10, label: Example 7.10, lesson: 12-scaling-and-highpass}
      - key: ch7-7.4.1.1
        number: '7.4.1.1'
        title: Highpass filters in MATLAB
        lesson: 12-scaling-and-highpass
        teach: >-
          All four families with the ‘high’ argument and wp > ws, with their filtlib and scipy
          equivalents.
        items:
          - {id: ch7-matlab-ex7.10, label: MATLAB listing for Example 7.10, lesson: 12-scaling-and-highpass}
      - key: ch7-7.4.2
        number: '7.4.2'
        title: Lowpass to bandpass
        lesson: 13-bandpass
        teach: >-
          S = (s² + ξ_p1 ξ_p2)/(s(ξ_p2 − ξ_p1)); both passband edges land on ±1; the stopband
          edges give two prototype edges and the smaller binds.
        items:
          - {id: ch7-ex7.11, label: Example 7.11, lesson: 13-bandpass}
      - key: ch7-7.4.2.1
        number: '7.4.2.1'
        title: Bandpass filters in MATLAB
        lesson: 13-bandpass
        teach: >-
          All four families; pairs of edges, whose nesting tells bandpass from bandstop; filtlib
          and scipy equivalents.
        items:
          - {id: ch7-matlab-ex7.11, label: MATLAB listing for Example 7.11, lesson: 13-bandpass}
      - key: ch7-7.4.3
        number: '7.4.3'
        title: Lowpass to bandstop
        lesson: 14-bandstop
        teach: >-
          The reciprocal of the bandpass substitution; its frequency map; the smaller of two
          prototype stopband edges binds.
        items:
          - {id: ch7-ex7.12, label: Example 7.12, lesson: 14-bandstop}
      - key: ch7-7.4.3.1
        number: '7.4.3.1'
        title: Bandstop filters in MATLAB
        lesson: 14-bandstop
        teach: >-
          All four families with ‘stop’; MATLAB centres on the stopband edges (37500 against
          37000), so its filter is not the hand design; filtlib and scipy equivalents.
        items:
          - {id: ch7-matlab-ex7.12, label: MATLAB listing for Example 7.12, lesson: 14-bandstop}
      - key: ch7-7.5
        number: '7.5'
        title: Summary
        lesson: 14-bandstop
        teach: >-
          A closing recap of analog design: four ideal bands, tolerances, four families, three
          transformations.
      - key: ch7-problems-proofs
        title: 'Problems 7.1 to 7.6: proofs'
        lesson: problems-1-theory
        teach: >-
          Ideal band impulse responses; where Butterworth poles lie; the roots of T_N; type II
          poles as reciprocals.
        items:
          - {id: ch7-p7.1, label: Problem 7.1, lesson: problems-1-theory}
          - {id: ch7-p7.2, label: Problem 7.2, lesson: problems-1-theory}
          - {id: ch7-p7.3, label: Problem 7.3, lesson: problems-1-theory}
          - {id: ch7-p7.4, label: Problem 7.4, lesson: problems-1-theory}
          - {id: ch7-p7.5, label: Problem 7.5, lesson: problems-1-theory}
          - {id: ch7-p7.6, label: Problem 7.6, lesson: problems-1-theory}
      - key: ch7-problems-lowpass
        title: 'Problems 7.7 to 7.12: lowpass designs by hand'
        lesson: problems-2-lowpass
        teach: Two specifications in each family, and what each costs.
        items:
          - {id: ch7-p7.7, label: Problem 7.7, lesson: problems-2-lowpass}
          - {id: ch7-p7.8, label: Problem 7.8, lesson: problems-2-lowpass}
          - {id: ch7-p7.9a, label: Problem 7.9(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.9b, label: Problem 7.9(b), lesson: problems-2-lowpass}
          - {id: ch7-p7.10a, label: Problem 7.10(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.10b, label: Problem 7.10(b), lesson: problems-2-lowpass}
          - {id: ch7-p7.11a, label: Problem 7.11(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.11b, label: Problem 7.11(b), lesson: problems-2-lowpass}
          - {id: ch7-p7.12a, label: Problem 7.12(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.12b, label: Problem 7.12(b), lesson: problems-2-lowpass}
      - key: ch7-problems-mapping
        title: 'Problem 7.13: the bandstop mapping'
        lesson: problems-1-theory
        teach: Follow the band edges through the bandstop substitution.
        items:
          - {id: ch7-p7.13, label: Problem 7.13, lesson: problems-1-theory}
      - key: ch7-problems-bands
        title: 'Problems 7.14 to 7.22: other bands by hand'
        lesson: problems-3-bands
        teach: >-
          Highpass, bandpass and bandstop in three families; 7.17 is impossible as printed and
          needs a stated assumption.
        items:
          - {id: ch7-p7.14, label: Problem 7.14, lesson: problems-3-bands}
          - {id: ch7-p7.15, label: Problem 7.15, lesson: problems-3-bands}
          - {id: ch7-p7.16, label: Problem 7.16, lesson: problems-3-bands}
          - {id: ch7-p7.17, label: Problem 7.17, lesson: problems-3-bands}
          - {id: ch7-p7.18, label: Problem 7.18, lesson: problems-3-bands}
          - {id: ch7-p7.19, label: Problem 7.19, lesson: problems-3-bands}
          - {id: ch7-p7.20, label: Problem 7.20, lesson: problems-3-bands}
          - {id: ch7-p7.21, label: Problem 7.21, lesson: problems-3-bands}
          - {id: ch7-p7.22, label: Problem 7.22, lesson: problems-3-bands}
      - key: ch7-problems-lowpass-software
        title: 'Problems 7.23 and 7.24: lowpass designs by software'
        lesson: problems-2-lowpass
        teach: The two lowpass specifications in all four families, in each program’s convention.
        items:
          - {id: ch7-p7.23a, label: Problem 7.23(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.23b, label: Problem 7.23(b), lesson: problems-2-lowpass}
          - {id: ch7-p7.23c, label: Problem 7.23(c), lesson: problems-2-lowpass}
          - {id: ch7-p7.23d, label: Problem 7.23(d), lesson: problems-2-lowpass}
          - {id: ch7-p7.24a, label: Problem 7.24(a), lesson: problems-2-lowpass}
          - {id: ch7-p7.24b, label: Problem 7.24(b), lesson: problems-2-lowpass}
          - {id: ch7-p7.24c, label: Problem 7.24(c), lesson: problems-2-lowpass}
          - {id: ch7-p7.24d, label: Problem 7.24(d), lesson: problems-2-lowpass}
      - key: ch7-problems-bands-software
        title: 'Problems 7.25 to 7.27: other bands by software'
        lesson: problems-3-bands
        teach: >-
          The three band specifications in all four families; centring the bandstop on its
          stopband saves order.
        items:
          - {id: ch7-p7.25a, label: Problem 7.25(a), lesson: problems-3-bands}
          - {id: ch7-p7.25b, label: Problem 7.25(b), lesson: problems-3-bands}
          - {id: ch7-p7.25c, label: Problem 7.25(c), lesson: problems-3-bands}
          - {id: ch7-p7.25d, label: Problem 7.25(d), lesson: problems-3-bands}
          - {id: ch7-p7.26a, label: Problem 7.26(a), lesson: problems-3-bands}
          - {id: ch7-p7.26b, label: Problem 7.26(b), lesson: problems-3-bands}
          - {id: ch7-p7.26c, label: Problem 7.26(c), lesson: problems-3-bands}
          - {id: ch7-p7.26d, label: Problem 7.26(d), lesson: problems-3-bands}
          - {id: ch7-p7.27a, label: Problem 7.27(a), lesson: problems-3-bands}
          - {id: ch7-p7.27b, label: Problem 7.27(b), lesson: problems-3-bands}
          - {id: ch7-p7.27c, label: Problem 7.27(c), lesson: problems-3-bands}
          - {id: ch7-p7.27d, label: Problem 7.27(d), lesson: problems-3-bands}

  - key: ch8
    title: ECEg 3142, chapter 8
    short: ECEg 3142
    about: >-
      Slides on filter design from a course in network analysis and synthesis: the Butterworth and
      Chebyshev approximations, written in terms of loss.
    sections:
      - key: ch8-8.0
        number: '8.0'
        title: The tolerance scheme, in loss
        lesson: 03-specifications
        teach: >-
          Loss α in positive dB: α ≤ α_p up to ω_p and α ≥ α_s from ω_s; the transition band.
      - key: ch8-8.0-criteria
        number: '8.0'
        title: Error criteria and the characteristic function
        lesson: 04-approximation
        teach: >-
          Least maximum error against least mean square error; |T|² = 1/(1 + ε²K_n²), with K_n
          small in the passband and large in the stopband; α = 10 log(1 + ε²K_n²).
        items:
          - {id: ch8-intro, label: The common form of the response, lesson: 04-approximation}
      - key: ch8-8.1
        number: '8.1'
        title: Butterworth from maximal flatness
        lesson: 05-butterworth-poles
        teach: >-
          Start from a general polynomial K_n and set its first n − 1 derivatives to zero, which
          leaves ω^n; gain and phase for several orders.
      - key: ch8-8.1-order
        number: '8.1'
        title: The Butterworth order and ripple factor
        lesson: 06-butterworth-design
        teach: >-
          Selectivity k and discrimination k_1; n ≥ log k_1/log k; c fitted to either edge; T(s)
          from the left-half-plane poles.
        items:
          - {id: ch8-butterworth-formulas, label: The Butterworth formulas, lesson: 06-butterworth-design}
          - {id: ch8-ex1, label: Example 1, lesson: 06-butterworth-design}
      - key: ch8-8.1-bandpass
        number: '8.1'
        title: A Butterworth bandpass
        lesson: 13-bandpass
        teach: >-
          s_n = (ω_0/BW)(s/ω_0 + ω_0/s); both stopband edges must be mapped: the text maps one,
          and its order 4 fails (6 is needed); its printed denominator is unstable.
        items:
          - {id: ch8-ex2, label: Example 2, lesson: 13-bandpass}
          - {id: ch8-ex2-symmetric, label: 'Example 2, with symmetric stopband edges', lesson: 13-bandpass}
      - key: ch8-8.2
        number: '8.2'
        title: The Chebyshev polynomials
        lesson: 07-chebyshev-polynomials
        teach: >-
          Spread the error over the band; the differential equation (1 − ω²)y″ − ωy′ + n²y = 0,
          its solution, the recursion and the table; the magnitude they give.
        items:
          - {id: ch8-chebyshev-table, label: The table of Chebyshev polynomials, lesson: 07-chebyshev-polynomials}
          - {id: ch8-chebyshev-formulas, label: The Chebyshev formulas, lesson: 07-chebyshev-polynomials}
      - key: ch8-8.2-design
        number: '8.2'
        title: The Chebyshev order and poles
        lesson: 08-chebyshev1
        teach: >-
          n ≥ acosh(1/k_1)/acosh(1/k); poles in quadrantal symmetry on an ellipse, with ν =
          asinh(1/ε)/n and the stable ones numbered n to 2n − 1; H = 1/T; the numerator that gives
          a 0 dB peak.
        items:
          - {id: ch8-ex3, label: Example 3, lesson: 08-chebyshev1}
      - key: ch8-8.3
        number: '8.3'
        title: Butterworth against Chebyshev
        lesson: 11-choosing-a-family
        teach: >-
          Both are all-pole; orders 27 and 11 for one specification; Chebyshev loses more in the
          stopband at equal ripple, Butterworth has the straighter phase; small ripple and a sharp
          edge conflict.
        items:
          - {id: ch8-order-comparison, label: The comparison of orders, lesson: 11-choosing-a-family}
      - key: ch8-8.4
        number: '8.4'
        title: The ideal filter as a limit
        lesson: 11-choosing-a-family
        teach: >-
          The order grows without bound as ripple or transition width goes to 0, or attenuation to
          infinity.
        items:
          - {id: ch8-ideal-limit, label: The three limits, lesson: 11-choosing-a-family}

  - key: iir
    title: '*Linear Digital Filtering I* (80509), part IV'
    short: '*Linear Digital Filtering I*'
    about: >-
      Slides on the design of IIR digital filters: four analog families with explicit formulas,
      the bilinear transformation, and allpass substitutions. The appendix that they announce is
      not in our copy.
    sections:
      - key: iir-overview
        title: Why digital design starts from analog
        lesson: 15-bilinear
        teach: >-
          Analog prototypes have closed formulas; two routes to a digital filter, the bilinear
          transformation and impulse invariance, and why the first is preferred; other bands come
          from a digital lowpass.
      - key: iir-analog
        title: From squared magnitude to a stable filter
        lesson: 04-approximation
        teach: >-
          H_a(s) in poles and zeros; stability, real coefficients and M ≤ N; |H|² = E(Ω²)/F(Ω²);
          put Ω = s/j and keep the left-half-plane roots; zeros on the axis are double in |H|².
        items:
          - {id: iir-pole-selection, label: Choosing 14 stable poles out of 28, lesson: 04-approximation}
      - key: iir-specification
        title: The normalised specification
        lesson: 03-specifications
        teach: >-
          Passband edge at 1; |H|² between 1/(1 + ε²) and 1 in the passband, and at most 1/A² in
          the stopband.
      - key: iir-decibels
        title: ε² and A² from decibels
        lesson: 03-specifications
        teach: ε² = 10^(A_p/10) − 1 and A² = 10^(A_s/10), with A_p and A_s both positive.
      - key: iir-families
        title: The four classical families
        lesson: 04-approximation
        teach: >-
          Each band is either maximally flat or equiripple: two choices in two bands make four
          families.
      - key: iir-butterworth
        title: The Butterworth response
        lesson: 05-butterworth-poles
        teach: >-
          1/(1 + ε²Ω^2N) has 2N − 1 vanishing derivatives at 0 and also at infinity: maximally
          flat in both bands.
      - key: iir-butterworth-design
        title: Butterworth order, poles and gain
        lesson: 06-butterworth-design
        teach: >-
          The order from A² and ε²; poles on a circle of radius ε^(−1/N); H_0; the attenuation
          reached; ε = 1 puts half power at the edge.
        items:
          - {id: iir-butterworth-half-power, label: The Butterworth filter with ε = 1, lesson: 06-butterworth-design}
          - {id: iir-analog-butterworth, label: The analog Butterworth example, lesson: 06-butterworth-design}
      - key: iir-chebyshev1
        title: The Chebyshev I response
        lesson: 07-chebyshev-polynomials
        teach: >-
          |H|² alternates between 1 and 1/(1 + ε²) at N + 1 points; its value at 0 for even and
          odd order; a maximally flat stopband.
      - key: iir-chebyshev1-design
        title: Chebyshev I order, poles and gain
        lesson: 08-chebyshev1
        teach: >-
          acosh as a logarithm; poles from γ; the equation of the ellipse; H_0 for even and odd
          order; the attenuation reached.
        items:
          - {id: iir-analog-chebyshev1, label: The analog Chebyshev I example, lesson: 08-chebyshev1}
      - key: iir-chebyshev2
        title: The Chebyshev II response
        lesson: 09-chebyshev2
        teach: >-
          1/(1 + (A² − 1)/T_N²(Ω_s/Ω)); a maximally flat passband; N + 1 alternations in the
          stopband; the value at infinity for even and odd order.
      - key: iir-chebyshev2-design
        title: Chebyshev II order, roots and gain
        lesson: 09-chebyshev2
        teach: >-
          Zeros; poles from α_k, β_k and γ, on no simple curve; H_0; raising A until the passband
          is met exactly.
        items:
          - {id: iir-analog-chebyshev2, label: The analog Chebyshev II example, lesson: 09-chebyshev2}
      - key: iir-elliptic
        title: The elliptic response
        lesson: 10-elliptic
        teach: >-
          Equiripple in both bands, with N + 1 alternations in each; the values at 0 and infinity
          for even and odd order.
      - key: iir-elliptic-design
        title: The elliptic recipe
        lesson: 10-elliptic
        teach: >-
          The whole nome recipe: k, k′, q_0, q, D, the order, Δ, σ_0, W, Ω_i, V_i, A_0i, B_0i,
          B_1i, H_0 and the attenuation reached; three or four terms of each series suffice.
        items:
          - {id: iir-elliptic-series, label: How many terms the series need, lesson: 10-elliptic}
          - {id: iir-analog-elliptic, label: The analog elliptic example, lesson: 10-elliptic}
      - key: iir-bilinear
        title: The bilinear transformation
        lesson: 15-bilinear
        teach: >-
          s = c(z − 1)/(z + 1) and its inverse; c is free; one to one; the left half plane goes
          inside the unit circle, so stability is kept.
      - key: iir-warping
        title: The s-plane, the z-plane and warping
        lesson: 15-bilinear
        teach: >-
          Ω = c tan(ω/2) and its inverse; s = 0 goes to z = 1 and infinity to −1; the tolerances
          carry over unchanged.
      - key: iir-procedure
        title: The design procedure
        lesson: 15-bilinear
        teach: >-
          Five steps from c = cot(ω_p/2); map each pole and zero by z = (1 + s/c)/(1 − s/c); zeros
          at infinity go to −1; k_0 from H(1), whose even and odd cases the text exchanges.
        items:
          - {id: iir-dc-gain-rule, label: The rule for the gain at zero frequency, lesson: 15-bilinear}
      - key: iir-example
        title: One digital specification, prewarped
        lesson: 15-bilinear
        teach: >-
          10 kHz sampling with edges at 2 and 3 kHz becomes the analog specification of the
          earlier examples.
        items:
          - {id: iir-prewarping, label: Prewarping the specification, lesson: 15-bilinear}
      - key: iir-butterworth-digital
        title: The digital Butterworth lowpass
        lesson: 16-digital-lowpass
        teach: >-
          Fourteen poles in polar form, all zeros at −1, seven sections, k_0; the response with
          its passband enlarged, and the pole-zero plot.
        items:
          - {id: iir-digital-butterworth, label: The digital Butterworth example, lesson: 16-digital-lowpass}
      - key: iir-cascade
        title: The cascade of second-order sections
        lesson: 17-cascades
        teach: >-
          H(z) = k_0 times a product of sections; the block diagram and its difference equations;
          the text’s sign for the feedback coefficients; scaling and word length.
      - key: iir-chebyshev1-digital
        title: The digital Chebyshev I lowpass
        lesson: 16-digital-lowpass
        teach: Eight poles, all zeros at −1, four sections, k_0 from H(1) = 1/√(1 + ε²).
        items:
          - {id: iir-digital-chebyshev1, label: The digital Chebyshev I example, lesson: 16-digital-lowpass}
      - key: iir-chebyshev2-digital
        title: The digital Chebyshev II lowpass
        lesson: 16-digital-lowpass
        teach: Eight poles, eight zeros on the unit circle, four sections, k_0 from H(1) = 1.
        items:
          - {id: iir-digital-chebyshev2, label: The digital Chebyshev II example, lesson: 16-digital-lowpass}
      - key: iir-elliptic-digital
        title: The digital elliptic lowpass
        lesson: 16-digital-lowpass
        teach: >-
          Six poles, six zeros on the unit circle, three sections, k_0 from H(1) = 1/√(1 + ε²).
        items:
          - {id: iir-digital-elliptic, label: The digital elliptic example, lesson: 16-digital-lowpass}
      - key: iir-allpass
        title: Substitutions in the z-plane
        lesson: 18-allpass-lowpass-highpass
        teach: >-
          Z⁻¹ = G(z⁻¹) must be rational and keep the unit circle and its inside, which makes it an
          allpass; the general product form.
      - key: iir-lowpass-lowpass
        title: Lowpass to lowpass
        lesson: 18-allpass-lowpass-highpass
        teach: >-
          The first-order allpass; α from the two edges; the frequency map both ways, with the
          four-quadrant arctangent.
        items:
          - {id: iir-lp-lp-mapping, label: The lowpass frequency map, lesson: 18-allpass-lowpass-highpass}
          - {id: iir-lp-lp-elliptic, label: Moving the edge of the elliptic lowpass, lesson: 18-allpass-lowpass-highpass}
      - key: iir-lowpass-highpass
        title: Lowpass to highpass
        lesson: 18-allpass-lowpass-highpass
        teach: >-
          The negated allpass and its α (mind the misprinted signs); the frequency map; α = 0 is z
          → −z, so a highpass can be designed as a lowpass with edges π − ω.
        items:
          - {id: iir-lp-hp-mapping, label: The highpass frequency map, lesson: 18-allpass-lowpass-highpass}
          - {id: iir-lp-hp-elliptic, label: The elliptic highpass, lesson: 18-allpass-lowpass-highpass}
      - key: iir-lowpass-bands
        title: Lowpass to bandpass and bandstop
        lesson: 19-allpass-bands
        teach: >-
          The two second-order allpass substitutions with their α and k; the order doubles; where
          the zeros at −1 go.
        items:
          - {id: iir-lp-bp-chebyshev1, label: The Chebyshev I bandpass, lesson: 19-allpass-bands}
          - {id: iir-lp-bs-chebyshev1, label: The Chebyshev I bandstop, lesson: 19-allpass-bands}
      - key: iir-bandpass-design
        title: A bandpass from its specification
        lesson: 19-allpass-bands
        teach: >-
          The map θ = f(ω); the prototype stopband edge is the smaller image of the two stopband
          edges.
        items:
          - {id: iir-bandpass-specification, label: The bandpass specification, lesson: 19-allpass-bands}
      - key: iir-bandstop-design
        title: A bandstop from its specification
        lesson: 19-allpass-bands
        teach: >-
          The map θ = f(ω); θ_s = min(f(ω_s1), 2π − f(ω_s2)); centring on the stopband can save an
          order.
        items:
          - {id: iir-bandstop-specification, label: The bandstop specification, lesson: 19-allpass-bands}

  - key: lecture
    title: '*Frequency Selective Filters* (lecture 2)'
    short: '*Frequency Selective Filters*'
    about: >-
      Lecture notes on analog lowpass filters, from the ideal response to Butterworth, Chebyshev
      and elliptic designs.
    sections:
      - key: lecture-2.1
        number: '2.1'
        title: What each band is used for
        lesson: 01-ideal-filters
        teach: >-
          Smoothing and demodulation, an electrocardiogram under breathing, one radio carrier
          among many, a mains notch.
        items:
          - {id: lecture-applications, label: The four uses, lesson: 01-ideal-filters}
      - key: lecture-2.2
        number: '2.2'
        title: Design from a squared magnitude
        lesson: 04-approximation
        teach: >-
          Start from magnitude or from phase; the squared magnitude is even in s; G(s) takes the
          stable half and G(−s) the mirror image; a lowpass suffices.
      - key: lecture-2.2.1
        number: '2.2.1'
        title: The ideal lowpass
        lesson: 01-ideal-filters
        teach: >-
          Time against bandwidth: narrowing the band by a stretches the response by a (prove it);
          the sinc kernel and its zero crossings; a delay gives linear phase but never causality.
        items:
          - {id: lecture-ideal-lowpass, label: The ideal impulse response, lesson: 01-ideal-filters}
      - key: lecture-2.3
        number: '2.3'
        title: All-pole approximations
        lesson: 04-approximation
        teach: >-
          All-pole G(s); |G|² = 1/(1 + H((ω/ω_c)²)), with H small below ω_c and rising fast above.
      - key: lecture-2.4
        number: '2.4'
        title: The Butterworth response
        lesson: 05-butterworth-poles
        teach: H = (ω/ω_c)^2n; the response for several orders on linear and logarithmic axes.
      - key: lecture-2.4.1
        number: '2.4.1'
        title: Maximal flatness
        lesson: 05-butterworth-poles
        teach: >-
          Half power at ω_c for every order; the binomial series proves that 2n − 1 derivatives
          vanish; the far slope is −20n dB per decade.
        items:
          - {id: lecture-butterworth-properties, label: The properties of the Butterworth response, lesson: 05-butterworth-poles}
      - key: lecture-2.4.2
        number: '2.4.2'
        title: The Butterworth transfer function
        lesson: 05-butterworth-poles
        teach: >-
          Poles π/n apart with half steps at the ends; order 5 in degrees, factored and expanded;
          the coefficients are palindromic; a real pole for odd order.
        items:
          - {id: lecture-butterworth-order5, label: The fifth-order Butterworth filter, lesson: 05-butterworth-poles}
          - {id: lecture-butterworth-table, label: The table of Butterworth coefficients, lesson: 05-butterworth-poles}
      - key: lecture-2.4.3
        number: '2.4.3'
        title: The Butterworth order
        lesson: 06-butterworth-design
        teach: >-
          n = log(A² − 1)/(2 log(ω_a/ω_c)), or about log A/log(ω_a/ω_c); checking by evaluating
          the polynomial.
        items:
          - {id: lecture-butterworth-design, label: The Butterworth design example, lesson: 06-butterworth-design}
      - key: lecture-2.5
        number: '2.5'
        title: Equiripple filters
        lesson: 07-chebyshev-polynomials
        teach: >-
          Ripple in the passband, the stopband or both gives a sharper edge at the same order.
      - key: lecture-2.5.1
        number: '2.5.1'
        title: Chebyshev polynomials and ripple
        lesson: 07-chebyshev-polynomials
        teach: >-
          The recurrence from the cosine sum rule; fast growth beyond 1; ε sets the ripple; even
          and odd order at 0; ω_c here is the ripple edge, and half power lies above it.
        items:
          - {id: lecture-chebyshev-polynomials, label: The first four Chebyshev polynomials, lesson: 07-chebyshev-polynomials}
          - {id: lecture-chebyshev1-ripple, label: The depth of the ripple, lesson: 07-chebyshev-polynomials}
      - key: lecture-2.5.2
        number: '2.5.2'
        title: The Chebyshev I transfer function
        lesson: 08-chebyshev1
        teach: >-
          T_n = ±j/ε solved as two cubics; less damping than Butterworth; a larger ε gives a
          narrower ellipse, more ringing and a steeper edge.
        items:
          - {id: lecture-chebyshev1-order3, label: The third-order Chebyshev I filter, lesson: 08-chebyshev1}
      - key: lecture-2.5.3
        number: '2.5.3'
        title: The Chebyshev I order
        lesson: 08-chebyshev1
        teach: >-
          The acosh formula applied to two requirements, a half-power frequency and an
          attenuation; the larger order wins.
        items:
          - {id: lecture-chebyshev1-design, label: The Chebyshev I design example, lesson: 08-chebyshev1}
      - key: lecture-2.5.4
        number: '2.5.4'
        title: The Chebyshev II response
        lesson: 09-chebyshev2
        teach: >-
          The form with both edges in it; stopband ripple needs zeros on the imaginary axis; the
          shape of G(s) for order 5.
        items:
          - {id: lecture-chebyshev2-form, label: The form of the Chebyshev II filter, lesson: 09-chebyshev2}
      - key: lecture-2.5.5
        number: '2.5.5'
        title: The Chebyshev II order
        lesson: 09-chebyshev2
        teach: ε = 1 puts half power at the passband edge; the type I order formula then applies.
        items:
          - {id: lecture-chebyshev2-design, label: The Chebyshev II design example, lesson: 09-chebyshev2}
      - key: lecture-2.5.6
        number: '2.5.6'
        title: The elliptic response
        lesson: 10-elliptic
        teach: >-
          The narrowest transition for a given order and ripples; the Chebyshev rational function
          R_n(ω, L); the cut-off √(ω_p ω_s); the names Cauer and Darlington.
        items:
          - {id: lecture-elliptic, label: The elliptic response and its parameters, lesson: 10-elliptic}
      - key: lecture-2.5.7
        number: '2.5.7'
        title: Choosing an elliptic filter
        lesson: 10-elliptic
        teach: >-
          Of order, ripple, attenuation and transition ratio, three fix the fourth; the elliptic
          order is never higher than another family’s.

  - key: handout
    title: The Butterworth handout
    short: the Butterworth handout
    about: >-
      A MATLAB listing with a check by hand, followed by pages from two textbooks, whose section
      numbers it keeps.
    sections:
      - key: handout-listing
        title: A two-pole Butterworth filter in MATLAB
        lesson: 02-one-and-two-poles
        teach: >-
          buttap, zp2tf, lp2lp, tf and bode with their filtlib and scipy equivalents; s → s/10 by
          hand; H at 0 and 10 rad/s; the Bode plot.
        items:
          - {id: handout-butter2-listing, label: The MATLAB listing and its check by hand, lesson: 02-one-and-two-poles}
      - key: handout-families
        title: Where each family ripples (review panel 13.2)
        lesson: 11-choosing-a-family
        teach: Monotonic or rippled, band by band; the panel exchanges the bands of Chebyshev II.
        items:
          - {id: handout-four-families, label: Review panel 13.2, lesson: 11-choosing-a-family}
      - key: handout-minimum-phase
        title: Minimum phase and the lowpass prototype
        lesson: 04-approximation
        teach: >-
          A magnitude fixes H(s) only up to reflected zeros; design takes the minimum-phase choice
          of least order, through a 1 rad/s prototype.
      - key: handout-13.1.1
        number: '13.1.1'
        title: Scaling and highpass
        lesson: 12-scaling-and-highpass
        teach: >-
          s → s/ω_x is linear scaling and s → ω_x/s is not; the four substitutions side by side.
        items:
          - {id: handout-transformations, label: The four substitutions, lesson: 12-scaling-and-highpass}
      - key: handout-13.1.1-bandpass
        number: '13.1.1'
        title: The bandpass substitution
        lesson: 13-bandpass
        teach: >-
          ω_0 is the geometric mean and B the width; a geometrically symmetric pair maps to (ω_b −
          ω_a)/B; prototype infinity goes to 0; the order doubles.
      - key: handout-13.1.1-bandstop
        number: '13.1.1'
        title: The bandstop substitution
        lesson: 14-bandstop
        teach: >-
          A symmetric pair maps to B/(ω_b − ω_a); prototype infinity goes to ω_0; what B measures;
          the order doubles.
      - key: handout-13.1.2
        number: '13.1.2'
        title: The prototype’s specification
        lesson: 12-scaling-and-highpass
        teach: >-
          Normalise to the passband edge (ν_s = ω_s/ω_p) or to the stopband edge (ν_p = ω_p/ω_s).
        items:
          - {id: handout-prototype-spec, label: Normalising to either edge, lesson: 12-scaling-and-highpass}
      - key: handout-8.6.1
        number: '8.6.1'
        title: The two-pole Butterworth filter
        lesson: 02-one-and-two-poles
        teach: >-
          The differential equation with ζ and ω_n; ζ = 1/√2 is maximally flat; its poles and
          magnitude; gain and phase against one pole and ζ = 1 at the same cut-off.
        items:
          - {id: handout-two-pole, label: The two-pole Butterworth filter, lesson: 02-one-and-two-poles}
          - {id: handout-three-lowpass-comparison, label: The three filters of Figure 8.33, lesson: 02-one-and-two-poles}
      - key: handout-8.6.1-n-poles
        number: '8.6.1'
        title: Butterworth filters with more poles
        lesson: 05-butterworth-poles
        teach: >-
          The poles lie on a semicircle of radius ω_c; the three-pole filter, factored and
          expanded.
        items:
          - {id: handout-three-pole, label: The three-pole Butterworth filter, lesson: 05-butterworth-poles}
