using Wearline.Accuracy;

if (args is ["--page"])
{
    Console.Write(Page.Text(Folders.ReferenceFiles));
    return 0;
}

// With no arguments, runs every file in reference/.
string[] files = args.Length > 0 ? args : [.. Folders.ReferenceFiles];
if (files.FirstOrDefault(file => !File.Exists(file)) is string missing)
{
    Console.Error.WriteLine($"There is no file '{missing}'. Give reference files: JSON, or the kernel CSV.");
    return 2;
}

List<Verdict> verdicts = [.. files.SelectMany(Runner.Run)];
Console.Write(Summary.Text(verdicts));
return verdicts.Any(verdict => verdict.Status == Status.Failed) ? 1 : 0;
