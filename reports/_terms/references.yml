# A report lists those of these sources that it cites. A sentence cites one by its key, as in "(Fieller 1954)".
Berger and Bowman (1982): >-
  Berger RS, Bowman JP. A reappraisal of the 21-day cumulative irritation test in man. Journal of Toxicology: Cutaneous
  and Ocular Toxicology. 1982;1(2):109–115.
Breslow and Day 1980: >-
  Breslow NE, Day NE. Statistical Methods in Cancer Research. Volume I: The Analysis of Case-Control Studies. Lyon:
  International Agency for Research on Cancer; 1980.
Clopper and Pearson 1934: >-
  Clopper CJ, Pearson ES. The use of confidence or fiducial limits illustrated in the case of the binomial. Biometrika.
  1934;26(4):404–413.
Conover and Iman 1981: >-
  Conover WJ, Iman RL. Rank transformations as a bridge between parametric and nonparametric statistics. The American
  Statistician. 1981;35(3):124–129.
Fieller 1954: >-
  Fieller EC. Some problems in interval estimation. Journal of the Royal Statistical Society, Series B.
  1954;16(2):175–185.
Fisher 1935: >-
  Fisher RA. The logic of inductive inference. Journal of the Royal Statistical Society. 1935;98(1):39–82.
Gibaldi and Perrier 1982: >-
  Gibaldi M, Perrier D. Pharmacokinetics. 2nd ed. New York: Marcel Dekker; 1982.
Jones and Kenward 2014: >-
  Jones B, Kenward MG. Design and Analysis of Cross-Over Trials. 3rd ed. Boca Raton: CRC Press; 2014.
Mantel and Haenszel 1959: >-
  Mantel N, Haenszel W. Statistical aspects of the analysis of data from retrospective studies of disease. Journal of
  the National Cancer Institute. 1959;22(4):719–748.
Moore and Flanner 1996: >-
  Moore JW, Flanner HH. Mathematical comparison of dissolution profiles. Pharmaceutical Technology. 1996;20(6):64–74.
Schuirmann 1987: >-
  Schuirmann DJ. A comparison of the two one-sided tests procedure and the power approach for assessing the equivalence
  of average bioavailability. Journal of Pharmacokinetics and Biopharmaceutics. 1987;15(6):657–680.
Shah et al. 1998: >-
  Shah VP, Tsong Y, Sathe P, Liu JP. In vitro dissolution profile comparison: statistics and analysis of the similarity
  factor, f2. Pharmaceutical Research. 1998;15(6):889–896.
Student 1908: >-
  Student. The probable error of a mean. Biometrika. 1908;6(1):1–25.
Tango 1998: >-
  Tango T. Equivalence test and confidence interval for the difference in proportions for the paired-sample design.
  Statistics in Medicine. 1998;17(8):891–908.
Yates 1934: >-
  Yates F. Contingency tables involving small numbers and the χ² test. Supplement to the Journal of the Royal
  Statistical Society. 1934;1(2):217–235.
