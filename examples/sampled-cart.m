%% A cart under digital control
% A force that is held for each period drives a mass without friction, and the position is
% measured. Sampling gives this double integrator a zero at z = -1, on the unit circle.

Ts = 0.05;   % s
m = 2;       % kg

A = [1 Ts; 0 1];
B = [Ts^2/2; Ts]/m;
C = [1 0];

cart = ss(A, B, C, 0, Ts);
