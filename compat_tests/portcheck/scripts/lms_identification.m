% LMS system identification
clear all
rng(1);
N = 1500; M = 8; mu = 0.02;
h = [0.1 -0.3 0.5 0.9 0.4 -0.2 0.05 0.02]';
x = randn(N,1);
d = filter(h,1,x) + 0.01*randn(N,1);
w = zeros(M,1);
e = zeros(N,1);
for n = M:N
    u = x(n:-1:n-M+1);
    y = w'*u;
    e(n) = d(n) - y;
    w = w + mu*e(n)*u;
end
mse = filter(ones(1,50)/50, 1, e.^2);
figure(1)
semilogy(mse(M:end)); xlabel('iteration'); ylabel('MSE');
figure(2)
stem(h,'k'); hold on; stem(w,'r*'); legend('actual','estimated');
misalignment = 20*log10(norm(h-w)/norm(h));
disp(['Misalignment: ', num2str(misalignment), ' dB'])
