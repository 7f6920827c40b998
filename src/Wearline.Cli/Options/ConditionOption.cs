using Wearline.Degradation;
using Wearline.Models;

namespace Wearline.Cli;

/// <summary>--use NAME=VALUE, the stresses or covariates under which a life is wanted.</summary>
internal sealed class ConditionOption : IOptionSet
{
    private readonly Option<string[]> use = Opt.List(
        "--use", "NAME=VALUE", "The stress or covariate under which units work. celsius=40/60@1000 is 40, then 60 from age 1000.");

    public IEnumerable<object> Symbols => [use];

    public IReadOnlyList<Condition> Read(Invocation call) => [.. (call.Get(use) ?? []).Select(Parse)];

    private Condition Parse(string text)
    {
        (string name, string profile) = Opt.ParsePair(text, use.Name);
        if (name == PresenceReader.State && profile is [var first, ..] && char.IsLetter(first))
        {
            // A state that is named by a word has a chance of 1.
            return new Condition(profile, 1);
        }

        double[][] steps =
            [.. profile.Split('/').Select(step => Array.ConvertAll(step.Split('@'), part => Opt.ParseNumber(part, use.Name)))];
        return new Condition(name, [.. steps.Select(step => step[0])], [.. steps.SelectMany(step => step.Skip(1))]);
    }
}
