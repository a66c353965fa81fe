"""A FIX log becomes a scenario. Data flows one way:

framing   bytes to messages, whatever stands around them
reading   the files' messages about orders, merged by time
picking   those that the user asked for, each once. No later part sees more than a bounded list
packed    how they are held
senders   those who share CompIDs and ClOrdIDs, told apart
pairing   each request with its answers, by what `reports` says they are
replay    the steps, in the words of `terms`, and what the exchange will answer
writing   YAML
"""
