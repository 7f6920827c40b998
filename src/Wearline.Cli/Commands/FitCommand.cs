using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class FitCommand : WearlineCommand
{
    private static readonly string Models = Words.List([.. WearModels.Names, PathMethod.Name, .. LifetimeModels.Names], 40, "or");

    private readonly TableOptionSet table = new("Inspection readings, or failure records for a lifetime law.");
    private readonly Option<string?> model = Opt.Text("--model", "NAME", $"{Models}.", required: true);
    private readonly Option<FitMethod?> method = Opt.Choice<FitMethod>("--method", "The estimator (default likelihood).");
    private readonly ProcessOptionSet process = new();
    private readonly ReadingsOptionSet readings = new();
    private readonly LifetimesOptionSet lifetimes;
    private readonly Option<double?> threshold =
        Opt.Number("--threshold", "C", "The level of failure, for the path method; with --bayes, also gives the predictive life.");
    private readonly BayesOptionSet bayes;
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public FitCommand()
        : base("fit", "Fit one model.", "wearline fit readings.csv --model gamma-process --trend power --out model.json")
    {
        (lifetimes, bayes) = (new LifetimesOptionSet(readings, fits: true), new BayesOptionSet(threshold));
        Takes(table, model, process, method, readings, lifetimes, threshold, bayes, output);
    }

    protected override IResult Run(Invocation call)
    {
        string name = call.Get(model)!;
        ProcessOptions options = process.Read(call) with { Method = call.Get(method) ?? FitMethod.Likelihood };
        if (bayes.IsWanted(call) && name != GammaFamily.Instance.Name)
        {
            throw new InputException($"--bayes is for {GammaFamily.Instance.Name} only. Drop it, or fit that model.");
        }

        if (name == ModulatedGammaProcess.Name)
        {
            throw new InputException($"{name} also needs the record of its environment. Use 'wearline environment fit FILE --log LOG'.");
        }

        return LifetimeModels.Names.Contains(name) ? FitLaw(call, name, options)
            : WearModels.Names.Contains(name) || name == PathMethod.Name ? FitProcess(call, name, options)
            : throw new InputException($"There is no model '{name}' to fit. Choose {Models}.");
    }

    private IResult FitProcess(Invocation call, string name, ProcessOptions options)
    {
        lifetimes.RefuseForReadings(call, name);
        Readings data = readings.Adjust(call, readings.ReadAsWritten(call, table, options.StressNames()));
        if (bayes.IsWanted(call))
        {
            (Fit<GammaProcess> posterior, IResult result) = bayes.Run(call, data, options, Confidence(call));
            call.Save(output, posterior);
            return result;
        }

        double Limit() => call.Get(threshold) ?? throw new InputException("The path method needs --threshold.");
        Fit<object> fit = name == PathMethod.Name
            ? PathMethod.Fit(data, Limit(), options).Select(law => (object)law)
            : WearModels.Fit(name, data, options).Select(wear => (object)wear);
        fit = fit.WithConfidence(Confidence(call));
        call.Save(output, fit);
        return FitResult.Of(fit);
    }

    private LifetimeFitResult FitLaw(Invocation call, string name, ProcessOptions options)
    {
        if (options.Method != FitMethod.Likelihood)
        {
            throw new InputException("A lifetime law is fitted by likelihood only. Drop --method.");
        }

        (LifeRecords records, LifetimeOptions form) = lifetimes.Read(call, table.Read(call), options);
        Fit<Lifetime> fit = LifetimeModels.Fit(name, records, form).WithConfidence(Confidence(call));
        call.Save(output, fit);
        return new LifetimeFitResult(fit, records, SurvivalCurve.Of(records, fit.Confidence));
    }
}
