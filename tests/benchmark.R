# The baseline of benchmark.py: a loop over replicates and years, as a careful R user would write it.
# Each replicate draws its deviates for all years at once, and the year's step needs no matrix.
# Prints its CPU seconds, then the mean over replicates of the lowest number of adults.
model <- dget(commandArgs(trailingOnly = TRUE)[1])
set.seed(1)

lowest_adults <- with(model, {
  ages <- length(mortality)
  mixing <- t(chol(correlation^abs(outer(1:ages, 1:ages, "-"))))
  shape <- (stretch^2 - 1) / 2
  stretched_beta <- function(normal) stretch * (2 * qbeta(pnorm(normal), shape, shape) - 1)
  if (tabulated) {  # the library's own trick, since qbeta takes most of the time
    grid <- seq(-6, 6, length.out = 2001)
    stretched_beta <- approxfun(grid, stretched_beta(grid), rule = 2)
  }
  function() {
    deviates <- stretched_beta(mixing %*% matrix(rnorm(ages * years), ages))
    survival <- matrix(exp(-mortality * (1 + cv * deviates)), ages)
    luck <- egg_survival * rlnorm(years, -recruitment_sd^2 / 2, recruitment_sd)
    is_struck <- runif(years) < catastrophe_chance
    loss <- least_loss + (greatest_loss - least_loss) * rbeta(years, loss_shape[1], loss_shape[2])
    numbers <- start
    lowest <- sum(maturity * numbers)
    for (year in 1:years) {
      if (is_struck[year]) {
        numbers <- numbers * (1 - loss[year])
      } else {
        laid <- sum(eggs * numbers)
        recruits <- laid * luck[year] * (1 + strength) / (1 + strength * laid / egg_capacity)
        numbers <- c(recruits, (numbers * survival[, year])[-ages])
      }
      lowest <- min(lowest, sum(maturity * numbers))
    }
    lowest
  }
})

time <- system.time(lowest <- replicate(model$replicates, lowest_adults()))
cat(time[["user.self"]] + time[["sys.self"]], mean(lowest), "\n")
