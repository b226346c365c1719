%% Quadruple tank
% Two pumps fill two lower tanks. A valve diverts part of each flow to the tank above the other
% side, which drains into that side. The outputs are the two lower levels.
%
% With gamma1 + gamma2 < 1 most of the water takes the long way, and the plant has a zero in the
% right half-plane that none of its four entries shows. Set both to 0.7 to move it to the left.

s = tf('s');

gamma1 = 0.4;  gamma2 = 0.35;   % share of each flow that goes straight to its lower tank
T1 = 60;  T2 = 90;              % time constants of the lower tanks, s
T3 = 40;  T4 = 55;              % and of the upper tanks
c1 = 3.5; c2 = 4.5;             % gains from pump voltage to level, cm/V

G = [gamma1*c1/(T1*s + 1),                    (1 - gamma2)*c1/((T1*s + 1)*(T3*s + 1))
     (1 - gamma1)*c2/((T2*s + 1)*(T4*s + 1)), gamma2*c2/(T2*s + 1)];
