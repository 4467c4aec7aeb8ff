using System.CommandLine;
using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Editing.Editors;
using CamPlace.Editing.Serving;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Results;
using CamPlace.Planning;

namespace CamPlace.Cli.Editing;

internal static class EditCommand
{
    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<string>("--cameras")
            {
                HelpName = "FILE",
                Description = "The cameras to start with, as for evaluate. Default: those of a result that is opened.",
            },
            new Option<bool>("--no-browser") { Description = "Print the link, but do not open it." },
            new NumberOption<int>("--port", "N", "The port on 127.0.0.1. Default: any that is free."),
        ];
        return Job.Command(host, "edit", "Place cameras and draw zones by pointing, in the browser.", options, Run)
            .Unlisting("--json", "--log-level")
            .WithExamples("camplace edit floor.png", "camplace edit --config shop.yaml", "camplace edit camplace-out");
    }

    private static int Run(Job job)
    {
        int port = job.Parsed.GetValue<int?>("--port") ?? 0;
        if (port is < 0 or > IPEndPoint.MaxPort)
            throw new InputException($"--port: {port} is out of range. Give 1 to {IPEndPoint.MaxPort}, or leave it out.");
        string folder = ChooseFolder(job);
        string? cameras = ChooseStart(job);
        job.RequireScene();

        // The folder is only tried, and not held, so that other commands can write there meanwhile.
        new OutputFolder(folder).Dispose();

        using var editor = new Editor(job.Config, new(job.ConfigPath, cameras, folder), job.OpenOptions, job.Cancellation);
        job.CheckStrict(editor.Workspace.Live?.Site.Doubts ?? []);
        using (var server = new EditServer(editor, port, job.Host.Warn))
        {
            Announce(job, server.Link);
            if (editor.EarlierDraft is { } earlier)
                job.Log.Inform($"{earlier} holds unsaved work on this scene, which the page offers to restore.");
            server.Run(job.Cancellation);
        }

        if (editor.SettleDrafts() is { } draft)
        {
            string command = (job.Host with { Arguments = ["edit", draft, "--out", folder] }).CommandText;
            job.Host.Error.WriteLine($"Unsaved work is kept in {draft}. To go on:\n  {command}");
        }

        return job.Host.Interruption.Code;
    }

    /// <summary>A folder that is opened is also saved to, unless --out names another.</summary>
    private static string ChooseFolder(Job job)
    {
        bool isGiven = job.Parsed.GetResult("--out") is OptionResult { Implicit: false };
        return !isGiven && job.Scenes is [var only] && ResultPath.Of(only) != only
            ? only
            : job.Parsed.GetRequiredValue<string>("--out");
    }

    /// <summary>Has the job take its config from a result that is named, and returns the file of the first cameras.</summary>
    private static string? ChooseStart(Job job)
    {
        string? config = job.ConfigPath;
        string? cameras = job.Parsed.GetValue<string>("--cameras") is { } given ? ResultPath.Of(given) : null;
        if (config is null && job.Scenes is [var only] && ResultPath.Of(only) is var named && ConfigFile.IsConfig(named))
        {
            job.Scenes = [];
            config = named;
        }
        else if (config is null && cameras is not null && CameraFile.Open(cameras).HoldsConfig)
        {
            config = cameras;
        }

        job.ConfigPath = config;
        return cameras ?? (job.ConfigFile.IsFromResult ? config : null);
    }

    private static void Announce(Job job, Uri link)
    {
        job.Host.Out.WriteLine(link);
        job.Host.Out.Flush();
        job.Log.Inform("The editor runs until Ctrl-C. Anyone on this machine who has the link can use it.");
        if (job.Parsed.GetValue<bool>("--no-browser"))
            return;
        try
        {
            Process.Start(new ProcessStartInfo(link.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            job.Log.Warn("no browser could be started. Open the link yourself.");
        }
    }
}
