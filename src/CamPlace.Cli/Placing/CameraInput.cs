using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Results;
using CamPlace.Formats.Rigs;

namespace CamPlace.Cli.Placing;

internal static class CameraInput
{
    /// <summary>The cameras of a result, a list written by hand, a table or a COLMAP model, for the job's site.</summary>
    public static IReadOnlyList<Camera> Read(Job job, string path)
    {
        job.WarnOfEncoding(path);
        return CameraFiles.CanRead(path)
            ? CameraFiles.Read(path, job.Site.Scene.Axes, job.Site.Models, job.Warn)
            : ResultReader.ReadCameras(path, job.Site.Scene.Axes, job.Site.Models, job.Warn);
    }
}
