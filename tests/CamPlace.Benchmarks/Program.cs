using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CamPlace.Benchmarks;

switch (args)
{
    case ["stages", var config]:
        Stages.ConfigPath = config;
        BenchmarkRunner.Run<Stages>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        return 0;
    case ["jobs", var data, .. var program] when program.Length <= 1:
        Jobs.Print(Path.GetFullPath(data), program.SingleOrDefault(), Console.Out);
        return 0;
    case ["figures", var data]:
        Figures.Print(Path.GetFullPath(data), Console.Out);
        return 0;
    case ["lenses", var data]:
        Figures.PrintLenses(Path.GetFullPath(data), Console.Out);
        return 0;
    case ["drag", var data]:
        await Dragging.Print(Path.GetFullPath(data), Console.Out);
        return 0;
    case ["factory", var folder]:
        Console.WriteLine(FactoryFloor.Write(folder, FactoryFloor.Large));
        return 0;
    default:
        Console.Error.WriteLine(
            """
            jobs DATA [PROGRAM]   measure the jobs and views of docs/speed.md; DATA holds reference/ and scenes/
            figures DATA          measure its table of scaling
            lenses DATA           measure its table of lenses
            drag DATA             measure a drag in the editor, with /usr/bin/chromium
            stages CONFIG         time each stage of a view with BenchmarkDotNet
            factory DIR           write the factory floor and its config
            """
        );
        return 2;
}
