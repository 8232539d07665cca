# Completion for pavu-desk in fish. The command itself says what fits.
function __pavu_desk_complete
    set -l words (commandline --current-process --cut-at-cursor --tokenize)
    set -l token (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex '^~' $HOME -- $words[1])
    command --query $program; or return
    set -l before (string escape --no-quoted -- $words)
    set -l lines (command $program __complete "$before $token" 2>/dev/null)
    if test "$lines[1]" = files
        # For a command that it does not know, fish completes files.
        complete --do-complete "__pavu_desk_files $token"
    else
        string join \n -- $lines[2..-1]
    end
end
complete --command pavu-desk --no-files --arguments '(__pavu_desk_complete)'
