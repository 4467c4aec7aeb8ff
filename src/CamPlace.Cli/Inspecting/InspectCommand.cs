using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Planning;

namespace CamPlace.Cli.Inspecting;

internal static class InspectCommand
{
    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<bool>("--all") { Description = "List every object, however many there are." },
            new Option<string>("--picture") { HelpName = "FILE", Description = "Draw the region and the mounts, as PNG or SVG." },
        ];
        return Job.Command(host, "inspect", "Say how a scene is understood: its size, objects, region and mounts.", options, Run)
            .Unlisting(["--seed", "--renderer", .. CommonOptions.ForSolver, .. CommonOptions.ForFiles])
            .WithExamples("camplace inspect building.ifc --picture site.png", "camplace inspect --config plan.yaml --json");
    }

    private static int Run(Job job)
    {
        Inspection facts = job.Problem.Inspect(job.Cancellation);
        if (job.Parsed.GetValue<string>("--picture") is { } picture)
        {
            job.Problem.SavePicture(picture, job.Cancellation);
            job.Log.Inform($"Wrote {picture}");
        }
        job.Print(facts, () => InspectionText.Format(facts, job.Parsed.GetValue<bool>("--all")));
        return ExitCode.Done;
    }
}
