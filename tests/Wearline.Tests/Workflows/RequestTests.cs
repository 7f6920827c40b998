using System.Globalization;
using System.Text;
using System.Text.Json;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Workflows;

namespace Wearline.Tests.Workflows;

/// <summary>A C# caller's request, against the same question put to the tool.</summary>
public sealed class RequestTests
{
    private const string Gamma = "gamma-process(shape_rate=0.01, scale=0.15)";
    private const string Law = "weibull(shape=2.5, scale=12)";

    private static readonly string Pumps = Path.Combine(Folders.Root, "examples", "simulated-pumps.csv");
    private static readonly string Lives = Path.Combine(Folders.Root, "examples", "simulated-pump-lives.csv");
    private static readonly string Ages = Path.Combine(Folders.Root, "examples", "simulated-pump-fleet.csv");
    private static readonly Costs Costs = new() { Preventive = 1, Failure = 5 };

    private static readonly Dictionary<string, (Request Request, string Line)> Jobs = new()
    {
        ["analyze"] = (
            new AnalyzeRequest { File = Lives, Costs = Costs, Confidence = 0.9 },
            $"analyze|{Lives}|--preventive-cost|1|--failure-cost|5|--confidence|0.9"),
        ["fit"] = (
            new FitRequest { File = Pumps, Model = "gamma-process", Process = new() { Trend = Trend.Power }, Threshold = 10 },
            $"fit|{Pumps}|--model|gamma-process|--trend|power|--threshold|10"),
        ["predict"] = (
            new PredictRequest { File = Pumps, Model = Gamma, Threshold = 10, Horizon = 500 },
            $"predict|{Pumps}|--model|{Gamma}|--threshold|10|--horizon|500"),
        ["plan"] = (
            new PlanRequest { File = Ages, Model = Law, Costs = Costs, Period = 1, Runs = 100, Seed = 7 },
            $"plan|{Ages}|--model|{Law}|--preventive-cost|1|--failure-cost|5|--period|1|--runs|100|--seed|7"),
        ["backtest"] = (
            new BacktestRequest { File = Pumps, Model = "wiener-process", Folds = 2 },
            $"backtest|{Pumps}|--model|wiener-process|--folds|2"),
        ["check"] = (new CheckRequest { File = Lives }, $"check|{Lives}"),
        ["life"] = (
            new LifeRequest { Model = Gamma, Threshold = new Exponential(10), At = [4000] },
            $"life|{Gamma}|--threshold|exponential(mean=10)|--at|4000"),
        ["policy"] = (
            new PolicyRequest { Kind = PolicyKind.Age, Model = Law, Costs = Costs, CurrentInterval = 3 },
            $"policy|age|{Law}|--preventive-cost|1|--failure-cost|5|--current-interval|3"),
        ["date"] = (new ReplacementDateRequest { Model = Law, Age = 4 }, $"policy|date|{Law}|--age|4"),
    };

    public static TheoryData<string> JobNames => [.. Jobs.Keys];

    [Theory]
    [MemberData(nameof(JobNames))]
    public void Run_UnderADecimalComma_GivesWhatTheToolGives(string job)
    {
        string[] line = Jobs[job].Line.Split('|');
        string json = Tool.Text([.. line, "--json"]);
        string text = Tool.Text(line);
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;

        Answer answer = Jobs[job].Request.Run();

        Assert.Equal(json, answer.ToJson());
        Assert.Equal(text, answer.ToText());
        IEnumerable<Node> notes = new Node(JsonElement.Parse(json))["notes"].Items;
        Assert.Equal(notes.Select(note => new Note(note["code"].Text, note["message"].Text)), answer.Notes);
        Assert.Contains(answer.Summary.Split(' ')[0], text);
    }

    [Fact]
    public void Run_OnStreams_ReadsAndWritesWhatItDoesOnDisk()
    {
        using var tool = new Tool();
        string model = tool.PathOf("model");
        Tool.Text("fit", Pumps, "--model", "gamma-process", "--out", model);
        Tool.Text("predict", Pumps, "--model", model, "--threshold", "10", "--horizon", "500", "--out", tool.PathOf("units"));
        Dictionary<string, MemoryStream> outputs = [];
        Dictionary<string, Stream> inputs = new() { ["pumps"] = new MemoryStream(File.ReadAllBytes(Pumps)) };
        RunContext context = RunContext.OnStreams(inputs, name => outputs[name] = new MemoryStream());

        new FitRequest { File = "pumps", Model = "gamma-process", Out = "model" }.Run(context);
        inputs["pumps"].Position = 0;
        inputs["model"] = new MemoryStream(outputs["model"].ToArray());
        var predict = new PredictRequest { File = "pumps", Model = "model", Threshold = 10, Horizon = 500, Out = "units" };
        Answer answer = (predict with { Report = "page" }).Run(context);

        Assert.Equal(File.ReadAllBytes(tool.PathOf("units")), outputs["units"].ToArray());
        Assert.Equal(answer.ToHtml(), Encoding.UTF8.GetString(outputs["page"].ToArray()));
    }

    [Fact]
    public void Run_OnStreams_TouchesNoPath()
    {
        using var tool = new Tool();
        string site = tool.Write("site.json", File.ReadAllText(Path.Combine(Folders.Root, "examples", "duty-cycle.json")));
        string inEnvironment = $"modulated-gamma-process(environment='{site}', scale=0.5)";
        Tool.Text("fit", Lives, "--model", "weibull", "--out", tool.PathOf("model.json"));
        RunContext context = RunContext.OnStreams(new Dictionary<string, Stream>());
        Request[] naming =
        [
            new CheckRequest { File = Pumps },
            new BacktestRequest { File = Pumps },
            new LifeRequest { Model = tool.PathOf("model.json") },
            new LifeRequest { Model = inEnvironment, Threshold = 5 },
        ];

        Assert.All(
            naming, request => Assert.StartsWith("There is no file", Assert.Throws<InputException>(() => request.Run(context)).Message));
        Assert.Throws<InputException>(() => new LifeRequest { Model = Law, Report = tool.PathOf("page.html") }.Run(context));
        Assert.Throws<InputException>(() => new MergeRequest { Shards = [Pumps] }.Run(context));
        Assert.False(File.Exists(tool.PathOf("page.html")));
    }

    [Theory]
    [InlineData("trying models")]
    [InlineData("scoring folds")]
    [InlineData("planning units")]
    [InlineData("forecasting")]
    public void Run_CancelledInTheMiddleOfAStage_StopsThereAndWritesNothing(string stage)
    {
        using var tool = new Tool();
        using var source = new CancellationTokenSource();
        string output = tool.PathOf("out");
        Request request = stage switch
        {
            "trying models" => new AnalyzeRequest { File = Pumps, Threshold = 10, Out = output },
            "scoring folds" => (BacktestRequest)Jobs["backtest"].Request with { Folds = 10 },
            "planning units" => (PlanRequest)Jobs["plan"].Request with { Out = output },
            _ => (PredictRequest)Jobs["predict"].Request with { Out = output },
        };
        List<RunProgress> afterwards = [];
        var listener = new Listener(progress =>
        {
            if (source.IsCancellationRequested)
            {
                afterwards.Add(progress);
            }
            else if (progress.Stage == stage && progress.Done > 0)
            {
                source.Cancel();
            }
        });

        RunContext context = RunContext.OnDisk with { Cancellation = source.Token, Progress = listener };

        Assert.Throws<OperationCanceledException>(() => (request with { Report = tool.PathOf("page") }).Run(context));

        // Each thread may finish the step that it was in.
        Assert.InRange(afterwards.Count, 0, Environment.ProcessorCount);
        Assert.Empty(Directory.GetFileSystemEntries(tool.Folder));
    }

    [Fact]
    public void Run_WithProgress_CountsEachStepOnceAndInOrder()
    {
        List<RunProgress> heard = [];
        Jobs["backtest"].Request.Run(RunContext.OnDisk with { Progress = new Listener(heard.Add) });

        // Two folds of units, and two cuts in time.
        Assert.Equal([new("reading", 0, null), .. Enumerable.Range(0, 5).Select(done => new RunProgress("scoring folds", done, 4))], heard);
    }

    [Fact]
    public void Cancellation_ReachesTheSearchOfALikelihood_AndNoLaterJob()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Valley(double[] x)
        {
            if (++calls == 10)
            {
                source.Cancel();
            }

            return Math.Pow(1 - x[0], 2) + (100 * Math.Pow(x[1] - (x[0] * x[0]), 2));
        }

        double[] Search() => Wearline.Numerics.QuasiNewton.Minimize(Valley, [-1.2, 1], tolerance: 1e-10).Point;

        Assert.Throws<OperationCanceledException>(() => Wearline.Numerics.Work.Run(Search, null, source.Token));
        Assert.InRange(calls, 10, 50);
        Assert.Equal(1, Search()[0], 0.01);
    }

    private sealed class Listener(Action<RunProgress> hear) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => hear(value);
    }
}
