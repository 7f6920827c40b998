// Times Boost's Q(a, x), without promotion to long double, on one thread: boost_kernel X LOW HIGH.
#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main(int, char** argv) {
  const double x = std::atof(argv[1]), low = std::atof(argv[2]), high = std::atof(argv[3]);
  const auto policy = boost::math::policies::make_policy(boost::math::policies::promote_double<false>());
  std::vector<double> shapes(200000);
  for (size_t i = 0; i < shapes.size(); i++) shapes[i] = low + (high - low) * std::fmod(i * 0.6180339887498949, 1.0);
  double best = 1e9, sum = 0;
  for (int run = 0; run < 30; run++) {
    const auto start = std::chrono::steady_clock::now();
    sum = 0;
    for (double a : shapes) sum += boost::math::gamma_q(a, x, policy);
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("{\"ns\": %.17g, \"sum\": %.17g}\n", 1e9 * best / shapes.size(), sum);
}
