using YardController.Firmware.Host;
using YardController.Firmware.Host.Bench;
using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>
/// The firmware as a board runs it. It normally just runs the controller. For a recording or a bench run it boots
/// a fresh controller on a stand-in board, since a boot is the one state that can be described in full.
/// </summary>
public sealed class Supervisor
{
    public Controller Controller = null!;

    private readonly IBoard board;
    private SerialConsole console = null!;
    private RecordingBoard? recorder;
    private BenchLink? bench;
    private byte[] stateBeforeBench = new byte[0];

    public Supervisor(IBoard board)
    {
        this.board = board;
        Boot(board, RunMode.Normal);
    }

    public void RunCycle()
    {
        if (console.Mode == RunMode.Normal)
        {
            Controller.RunCycle();
        }
        else if (bench != null)
        {
            RunBench(bench);
        }
        else
        {
            Controller.RunCycle();
            AttendToRecording();
        }
    }

    private void AttendToRecording()
    {
        if (recorder != null)
        {
            recorder.EndCycle(Controller.Budget, console.Mode != RunMode.Recording);
            if (recorder.Sender.Finished)
            {
                recorder = null;
                console.SetMode(console.Mode < RunMode.StartRecording ? RunMode.Normal : console.Mode);
            }
        }
        else if (console.AwaitsRestart)
        {
            bool record = console.Mode == RunMode.StartRecording;
            byte[] state = Envelope.Seal(console.Store.Contents(withWork: true), 0);
            byte[] benchState = record ? state : Envelope.Seal(console.Store.Contents(withWork: false), 0);
            var restart = new RestartBoard(board, state, console.Input.Unread());

            // A board has no room for two controllers at once.
            console = null!;
            Controller = null!;
            if (record)
            {
                recorder = new RecordingBoard(restart, state);
                Boot(recorder, RunMode.Recording);
            }
            else
            {
                stateBeforeBench = state;
                bench = new BenchLink(restart, benchState);
                Boot(bench.Board, RunMode.Fixed);
            }
        }
    }

    private void RunBench(BenchLink link)
    {
        if (!link.Serve(Controller))
        {
            bench = null;
            console = null!;
            Controller = null!;
            Boot(new RestartBoard(board, stateBeforeBench, link.Unread()), RunMode.Normal);
            stateBeforeBench = new byte[0];
        }
    }

    private void Boot(IBoard standIn, int mode)
    {
        Controller = new Controller(standIn);
        Controller.Watch.Attach(board);
        console = Controller.Terminal;
        console.SetMode(mode);
    }
}
