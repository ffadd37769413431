# The baseline of benchmark.py: a plain loop, with one matrix product a year and qbeta draws.
# Prints its CPU seconds, then the mean over replicates of the lowest number of adults.
model <- dget(commandArgs(trailingOnly = TRUE)[1])
set.seed(1)

lowest_adults <- with(model, {
  ages <- length(mortality)
  mixing <- t(chol(correlation^abs(outer(1:ages, 1:ages, "-"))))
  shape <- (stretch^2 - 1) / 2
  function() {
    numbers <- start
    lowest <- sum(maturity * numbers)
    for (year in 1:years) {
      if (runif(1) < catastrophe_chance) {
        loss <- least_loss + (greatest_loss - least_loss) * rbeta(1, loss_shape[1], loss_shape[2])
        numbers <- numbers * (1 - loss)
      } else {
        deviates <- stretch * (2 * qbeta(pnorm(mixing %*% rnorm(ages)), shape, shape) - 1)
        survival <- exp(-mortality * (1 + cv * deviates))
        crowding <- (1 + strength) / (1 + strength * sum(eggs * numbers) / egg_capacity)
        luck <- rlnorm(1, -recruitment_sd^2 / 2, recruitment_sd)
        projection <- matrix(0, ages, ages)
        projection[1, ] <- eggs * egg_survival * crowding * luck
        projection[cbind(2:ages, 1:(ages - 1))] <- survival[-ages]
        numbers <- projection %*% numbers
      }
      lowest <- min(lowest, sum(maturity * numbers))
    }
    lowest
  }
})

time <- system.time(lowest <- replicate(model$replicates, lowest_adults()))
cat(time[["user.self"]] + time[["sys.self"]], mean(lowest), "\n")
