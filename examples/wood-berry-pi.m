% Two PI loops for the column of Wood and Berry (1973), with the gains of Luyben (1986).
s = tf('s');
K = [0.375*(1 + 1/(8.29*s)), 0; 0, -0.075*(1 + 1/(23.6*s))];
