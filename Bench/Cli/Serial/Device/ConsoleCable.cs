using System.Text;
using CellBalancer.Firmware;
using CellBench.Simulation;
using CellBench.VirtualEsp32;
using Uart = CellBench.VirtualEsp32.Uart;

namespace CellBench.Cli;

/// <summary>
/// Joins a virtual board's UART to standard input and output. It hands over one line in each control step, so that
/// every command sees what the one before it did, and a restart finds nothing behind it to lose.
/// </summary>
internal sealed class ConsoleCable(VirtualBoard board, Terminal terminal, double speed, CancellationToken cancellation)
{
    // Enough for readings to agree, and for a fault that is there from the start to be raised.
    private const int WarmUpSteps = 5;

    // A fast stream can keep the console busy for good; no answer takes this long.
    private const long LongestAnswerMicroseconds = 5_000_000;

    private readonly InputBacklog _input = new(terminal.UneditedInput());
    private readonly Pace _pace = new(speed);
    private readonly List<byte> _line = [];
    private readonly string _lineEnd = terminal.Screen.Profile.Out.IsTerminal ? "\r\n" : "\n";
    private Device? _booted;
    private int _warmUpStepsLeft;
    private int _bytesInUart;
    private long _lastTakenAt;
    private bool _inputIsQueued;

    private Esp32Chip Chip => board.Rig.Chip;

    private Uart Uart => Chip.Uart;

    private bool IsAllAnswered => _input.IsSpent && (board.Device.IsConsoleIdle || Chip.Microseconds - _lastTakenAt > LongestAnswerMicroseconds);

    public int Run()
    {
        Uart.Sent += Print;
        while (!IsAllAnswered && !board.Rig.IsTimeUp && !cancellation.IsCancellationRequested && !terminal.HasLostItsReader())
        {
            board.Step();
            Offer();
            board.Idle();
            DropWhatWasTaken();
            _pace.WaitUntil(Chip.Microseconds, MayHurry);
        }

        return ExitStatus.Success;
    }

    private void Offer()
    {
        if (board.Device != _booted)
        {
            (_booted, _warmUpStepsLeft, _bytesInUart) = (board.Device, WarmUpSteps, 0);
        }

        if (_warmUpStepsLeft > 0)
        {
            _warmUpStepsLeft--;
        }
        else if (board.IsHung)
        {
            // It answers nothing, and must not keep the input from ending.
            _input.Drop(_input.PeekLine().Length);
            _bytesInUart = 0;
        }
        else if (_bytesInUart == 0)
        {
            _bytesInUart = Uart.Feed(_input.PeekLine());
        }

        _inputIsQueued = _input.LeastBytes > _bytesInUart;
    }

    // Bytes leave the backlog only once the firmware has read them, since a reset empties the UART.
    private void DropWhatWasTaken()
    {
        int taken = _bytesInUart - Uart.BytesToRead;
        if (taken > 0)
        {
            _input.Drop(taken);
            (_bytesInUart, _lastTakenAt) = (_bytesInUart - taken, Chip.Microseconds);
        }
    }

    // A board whose pack is too low sleeps for seconds between steps, and a real one would answer meanwhile.
    private bool MayHurry() => _inputIsQueued || _input.IsSpent || cancellation.IsCancellationRequested
        || (_input.LeastBytes > _bytesInUart && board.Device.Station.Balancer?.State == States.PackLow);

    private void Print(ReadOnlySpan<byte> bytes)
    {
        _pace.WaitUntil(Chip.Microseconds, MayHurry);
        foreach (byte each in bytes)
        {
            if (each == '\n')
            {
                terminal.Output.Write(Encoding.UTF8.GetString([.. _line]).TrimEnd('\r') + _lineEnd);
                _line.Clear();
            }
            else
            {
                _line.Add(each);
            }
        }
    }
}
