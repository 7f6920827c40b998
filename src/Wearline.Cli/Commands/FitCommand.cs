using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class FitCommand() : WearlineCommand(
    "fit",
    "Fit one model.",
    "wearline fit readings.csv --model gamma-process --trend power --out model.json",
    args => new FitRequest
    {
        File = args.Table("Inspection readings, or failure records for a lifetime law."),
        Model = args.RequiredText("--model", "NAME", $"{FitWorkflow.Models}."),
        Process = args.Process() with
        {
            Method = args.Choice<FitMethod>("--method", "The estimator (default likelihood); rank-x and rank-y are for failure records.")
                ?? FitMethod.Likelihood,
        },
        Readings = args.Readings(),
        Records = args.RecordsToFit(),
        Threshold = args.NumberOrColumn(
            "--threshold", "C", "The level of failure, for the path method; with --bayes, also gives the predictive life."),
        Bayes = args.Flag("--bayes", "Give the posterior of a linear gamma process (default prior: Jeffreys)."),
        Posterior = new PosteriorInput
        {
            PriorRate = args.Numbers("--prior-rate", "LOW,HIGH", "A prior range for the mean wear per unit of time."),
            PriorLife = args.Numbers("--prior-life", "LOW,HIGH", "The same as a range for the typical life; needs --threshold."),
            PriorScatter = args.Numbers(
                "--prior-scatter", "LOW,HIGH", "A prior range for the standard deviation of wear over its mean, at --prior-age."),
            PriorAge = args.Number("--prior-age", "T", "The age at which that scatter is stated."),
            PriorProbability = args.Number("--prior-probability", "P", "How sure each prior range is (default 0.9)."),
            Draws = args.Whole("--draws", "N", "The draws of the Markov chains that check the posterior (default 16000)."),
            Seed = args.SeedIfGiven("chains"),
        },
        Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
    });
