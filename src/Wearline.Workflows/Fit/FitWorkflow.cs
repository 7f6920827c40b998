using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Finds the fitter of a model by its name, reads the kind of data that it needs, and fits.</summary>
internal sealed class FitWorkflow(FitRequest request, RunFiles files)
{
    /// <summary>Every name that can be fitted, as a phrase.</summary>
    public static string Models => Words.List([.. WearModels.Names, PathMethod.Name, .. LifetimeModels.Names], 40, "or");

    public IResult Run()
    {
        string name = request.Model;
        if (!request.Bayes)
        {
            request.Posterior.Refuse();
        }
        else if (name != GammaFamily.Instance.Name)
        {
            throw new InputException($"{OptionId.Bayes} is for {GammaFamily.Instance.Name} only. Drop it, or fit that model.");
        }

        if (name == ModulatedGammaProcess.Name)
        {
            throw new InputException(
                $"{name} also needs the record of its environment. Use 'wearline environment fit FILE {OptionId.Log} LOG'.");
        }

        if (LifetimeModels.Names.Contains(name))
        {
            return new RecordsFitWorkflow(request, files).Run(UnusedThreshold());
        }

        if (name != PathMethod.Name && !WearModels.Names.Contains(name))
        {
            throw new InputException($"There is no model '{name}' to fit. Choose {Models}.");
        }

        Readings readings = ReadReadings();
        Work.Begin("fitting");
        if (request.Bayes)
        {
            return new PosteriorWorkflow(request, files).Run(readings);
        }

        return name == PathMethod.Name ? FitPaths(readings) : FitProcess(readings);
    }

    private Readings ReadReadings()
    {
        request.Records.RefuseFor(request.Model);
        return request.Readings.Adjust(request.Readings.ReadAsWritten(files, request.File, request.Process.StressNames()))
            .WithOwnStarts();
    }

    private FitResult FitProcess(Readings readings)
    {
        Fit<WearProcess> fit = WearModels.Fit(request.Model, readings, request.Process);
        fit = Saved(request.Threshold is null ? fit : SuddenFailures.AddTo(fit, readings, request.Threshold));
        Note[] unused = readings.Table.FailureAges is null ? UnusedThreshold() : [];
        return FitResult.Of(fit.WithNotes([.. readings.UnusedBy(fit.Model), .. unused]));
    }

    private FitResult FitPaths(Readings readings)
    {
        if (request.Threshold is not double threshold)
        {
            throw new InputException($"The path method needs {OptionId.Threshold}, as one number for all units.");
        }

        return FitResult.Of(Saved(PathMethod.Fit(readings, threshold, request.Process)));
    }

    private Fit<TModel> Saved<TModel>(Fit<TModel> fit)
    {
        fit = fit.WithConfidence(request.Confidence);
        files.Save(request.Out, fit);
        return fit;
    }

    // This concerns the request and not the model, so it is added after the model is saved.
    private Note[] UnusedThreshold() => Unused.If(
        request.Threshold is not null || request.Readings.ThresholdColumn is not (null or FactColumns.None),
            $"A fit of {request.Model} does not depend on the level of failure, so {OptionId.Threshold} plays no part.");
}
