%% A mixing tank with a long outlet pipe
% Hot and cold inflows set the level and the temperature. The thermometer sits 8 s down the pipe,
% and a delay is not rational, so this plant needs a flag such as --pade 2.

s = tf('s');
level = 1/(50*s + 1);
temperature = exp(-8*s)/(25*s + 1);

G = [2*level,        2*level
     30*temperature, -20*temperature];
